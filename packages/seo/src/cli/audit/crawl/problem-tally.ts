/** A fault in one entry of a sitemap or a feed. */
export interface EntryProblem {
  /** The kind of fault. It becomes the finding's `subject`. */
  subject: string;
  /** Completes a sentence that starts with "The sitemap" or "The feed". */
  what: string;
  advice: string;
}

export interface ProblemTally<Problem> {
  add(problem: Problem, line: number): void;
  /** The first problem of each kind, with a message that counts the others. */
  list(): Array<Problem & { line: number; message: string }>;
}

/** Groups a file's problems by kind, so that one faulty template gives one finding and not thousands. */
export function createProblemTally<Problem extends EntryProblem>(
  file: "sitemap" | "feed",
): ProblemTally<Problem> {
  const bySubject = new Map<string, { first: Problem; line: number; others: number }>();
  return {
    add(problem, line) {
      const known = bySubject.get(problem.subject);
      if (known) known.others++;
      else bySubject.set(problem.subject, { first: problem, line, others: 0 });
    },
    list: () =>
      Array.from(bySubject.values(), ({ first, line, others }) => {
        const more = others > 0 ? `, and ${others} more like it` : "";
        return { ...first, line, message: `The ${file} ${first.what}${more}. ${first.advice}` };
      }),
  };
}
