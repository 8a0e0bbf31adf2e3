import { useEffect, useMemo, useState, useSyncExternalStore } from "react";
import {
  callExportsOutsideReact,
  fingerprint,
  withoutThrown,
  type ExportResults,
} from "../../head/read/call-exports.js";
import type { ResolvedSeo } from "../../head/resolve/page.js";
import type { BoundState } from "../served/bound-state.js";
import { callExportsInRender } from "./meta-exports.js";
import { resolve, useReading, type Reading } from "./resolution.js";
import { pageKey, sharedResults, subscribeToResults, updateResults } from "./shared-results.js";
import { useHydrating } from "../served/use-hydrating.js";

/** The hook behind each router's `useSeo`. */
export function useResolvedSeo(state: BoundState): ResolvedSeo {
  const reading = useReading(state);
  const served = useServedResults(reading);
  const shared = useSyncExternalStore(
    subscribeToResults,
    () => sharedResults(reading),
    () => undefined,
  );
  const results = shared ?? served;

  // `<Seo>` would have shared its results by now, so this calls the exports only on a page that has
  // no `<Seo>`.
  useEffect(() => {
    if (!served && !sharedResults(reading))
      updateResults(reading, withoutThrown(callExportsOutsideReact(reading)));
  }, [reading]);

  return useMemo(() => resolve(reading, results).page, [reading, fingerprint(results)]);
}

/**
 * The results of the served page's exports, while that page is showing. The server and hydration
 * cannot wait for `<Seo>`, so they are called here. They are then called on each later render too,
 * since React needs a component's hooks to stay the same.
 */
function useServedResults(reading: Reading): ExportResults | undefined {
  const [served] = useState(useHydrating() ? reading : undefined);
  if (!served) return;
  const results = callExportsInRender(served);
  return pageKey(served) === pageKey(reading) ? results : undefined;
}
