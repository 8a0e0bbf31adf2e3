/**
 * The crawl's queue, which holds each URL once. The sitemap's URLs come first, then linked paths,
 * then variants: known paths with another query. A shop's filters can make endless variants, so
 * each combination of path and parameter names takes turns with the others.
 */
export interface Frontier {
  /**
   * Queues a URL. Returns false only for a variant that is dropped because too many URLs are
   * stored.
   */
  add(url: string, isListed?: boolean): boolean;
  /** Marks a URL as requested by the caller. */
  take(url: string): void;
  /** Visits every queued URL, a few at a time, including those that are added while it runs. */
  drain(visit: (url: string) => Promise<void>): Promise<void>;
  /** The URLs that were not requested because of the page or time limit. */
  left(): Array<{ url: string; isVariant: boolean }>;
  isFull(): boolean;
  size(): number;
}

/** First in, first out, in constant time. */
class Queue<Item> {
  private items: Item[] = [];
  private next = 0;

  push(item: Item): void {
    this.items.push(item);
  }

  shift(): Item | undefined {
    return this.next < this.items.length ? this.items[this.next++] : undefined;
  }

  isEmpty(): boolean {
    return this.next === this.items.length;
  }
}

export function createFrontier(
  limit: number,
  concurrency: number,
  hasTime: () => boolean,
): Frontier {
  const states = new Map<string, "path" | "variant" | "taken">();
  const paths = new Set<string>();
  const [listed, linked] = [new Queue<string>(), new Queue<string>()];
  /** The queues of variants, by path and parameter names. */
  const kinds = new Map<string, Queue<string>>();
  const turns = new Queue<Queue<string>>();
  let taken = 0;

  function addVariant(url: string, path: string): void {
    const kind = `${path} ${[...new Set(new URLSearchParams(url.slice(path.length)).keys())].sort()}`;
    const queue = kinds.get(kind) ?? new Queue<string>();
    if (queue.isEmpty()) turns.push(queue);
    queue.push(url);
    kinds.set(kind, queue);
  }

  function nextVariant(): string | undefined {
    const queue = turns.shift();
    const url = queue?.shift();
    if (queue && !queue.isEmpty()) turns.push(queue);
    return url;
  }

  function take(url: string): void {
    if (states.get(url) !== "taken") taken++;
    states.set(url, "taken");
    paths.add(url.split("?")[0] as string);
  }

  return {
    take,
    size: () => Math.min(states.size, limit),
    isFull: () => taken >= limit,
    left: () =>
      [...states].flatMap(([url, state]) =>
        state === "taken" ? [] : { url, isVariant: state === "variant" },
      ),
    add(url, isListed) {
      const state = states.get(url);
      if (state === "taken" || (state && !isListed)) return true;
      const path = url.split("?")[0] as string;
      const isVariant = !isListed && path !== url && paths.has(path);
      if (isVariant && states.size > limit + 100_000) return false;
      states.set(url, isVariant ? "variant" : "path");
      paths.add(path);
      if (isVariant) addVariant(url, path);
      else (isListed ? listed : linked).push(url);
      return true;
    },
    drain: (visit) =>
      new Promise((resolve, reject) => {
        const running = { path: 0, variant: 0 };
        function fill(): void {
          while (running.path + running.variant < concurrency && taken < limit && hasTime()) {
            const path = listed.shift() ?? linked.shift();
            // Variants wait until no path is in flight, since that page may link to further paths.
            const url = path ?? (running.path ? undefined : nextVariant());
            if (!url) break;
            if (states.get(url) === "taken") continue;
            const kind = path ? "path" : "variant";
            take(url);
            running[kind]++;
            visit(url).then(() => {
              running[kind]--;
              fill();
            }, reject);
          }
          if (!running.path && !running.variant) resolve();
        }
        fill();
      }),
  };
}
