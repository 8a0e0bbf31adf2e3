/**
 * The length of each timer in the chain, in milliseconds. A freeze of any length counts as at most
 * this much.
 */
const STEP = 100;

/**
 * A `setTimeout` that counts only the time in which the process runs, and gives a function that
 * cancels it. A serverless host freezes a process between requests while its clock goes on, so a plain
 * timer would fire on waking, before the work that it guards could continue.
 */
export function setAwakeTimeout(callback: () => void, ms: number): () => void {
  let timer: ReturnType<typeof setTimeout>;
  function wait(remaining: number): void {
    timer =
      remaining > STEP
        ? setTimeout(() => wait(remaining - STEP), STEP)
        : setTimeout(callback, remaining);
  }
  wait(ms);
  return () => clearTimeout(timer);
}
