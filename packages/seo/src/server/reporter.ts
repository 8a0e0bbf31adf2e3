const MAX_WARNINGS = 20;

export type Reporter = (problem: string) => void;

/** For one request's warnings. The `onWarning` option hears them all, and the console the first few. */
export function createReporter(subject: string, onWarning: Reporter | undefined): Reporter {
  let warnings = 0;
  return (problem) => {
    if (onWarning) onWarning(problem);
    else if (warnings++ < MAX_WARNINGS) console.warn(`[masthead] ${subject}: ${problem}`);
  };
}
