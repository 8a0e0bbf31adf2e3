import { fingerprint, type ExportResults } from "../../head/read/call-exports.js";
import type { Reading } from "./resolution.js";

// `useSeo` takes the results of the `meta` exports from `<Seo>`. It cannot call each page's exports
// itself, since their hooks would become its caller's, and differ from page to page. Nor can a
// context carry them: `<Seo>` is in the head, and no parent of the components in the body.

const resultsByPage = new WeakMap<object, ExportResults>();
const listeners = new Set<() => void>();
let hasJustChanged = false;

/** The router's list of matched routes, which is one object for all components of a page. */
export function pageKey({ state }: Reading): object {
  return state.definitions ?? state.matches;
}

export function sharedResults(reading: Reading): ExportResults | undefined {
  return resultsByPage.get(pageKey(reading));
}

/** Gives a new page its results, during the render, so that they are there for the same commit. */
export function shareFirstResults(reading: Reading, results: ExportResults): void {
  if (!sharedResults(reading)) resultsByPage.set(pageKey(reading), results);
}

/**
 * Stores a commit's results and notifies the listeners. Only one change is stored per microtask,
 * since a listener may re-render `<Seo>`, and an export that returns the current time would then
 * loop forever.
 */
export function updateResults(reading: Reading, results: ExportResults): void {
  const isNew = fingerprint(sharedResults(reading)) !== fingerprint(results);
  if (isNew && !hasJustChanged) {
    resultsByPage.set(pageKey(reading), results);
    hasJustChanged = true;
    queueMicrotask(() => (hasJustChanged = false));
  }
  for (const listener of listeners) listener();
}

export function subscribeToResults(listener: () => void): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}
