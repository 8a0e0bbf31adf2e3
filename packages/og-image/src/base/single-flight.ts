export interface SingleFlight<T> {
  /** Starts `work`, or joins the run under `key` that is already going. */
  run(key: string, work: () => Promise<T>): Promise<T>;
  has(key: string): boolean;
  size(): number;
}

export function createSingleFlight<T>(): SingleFlight<T> {
  const running = new Map<string, Promise<T>>();
  return {
    has: (key) => running.has(key),
    size: () => running.size,
    run(key, work) {
      const flight = running.get(key) ?? work().finally(() => running.delete(key));
      running.set(key, flight);
      return flight;
    },
  };
}
