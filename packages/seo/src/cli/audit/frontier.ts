/** The URLs that are still to be requested, each once. */
export interface Frontier {
  /** False if there is no room for it. */
  add(url: string): boolean;
  /** Visits all that is added, also while it runs, a few at a time. */
  drain(visit: (url: string) => Promise<void>): Promise<void>;
  size(): number;
}

export function createFrontier(
  limit: number,
  concurrency: number,
  hasTime: () => boolean,
): Frontier {
  const seen = new Set<string>();
  const queue: string[] = [];
  let next = 0;

  return {
    size: () => queue.length,
    add(url) {
      if (seen.has(url)) return true;
      if (queue.length >= limit) return false;
      seen.add(url);
      queue.push(url);
      return true;
    },
    drain: (visit) =>
      new Promise((resolve, reject) => {
        let running = 0;
        function fill(): void {
          while (running < concurrency && next < queue.length && hasTime()) {
            running++;
            visit(queue[next++] as string).then(() => {
              running--;
              fill();
            }, reject);
          }
          if (!running) resolve();
        }
        fill();
      }),
  };
}
