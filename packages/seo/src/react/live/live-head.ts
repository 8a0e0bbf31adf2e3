import { createElement, useEffect, useLayoutEffect, useMemo, type ReactElement } from "react";
import { fingerprint, type ExportResults } from "../../head/read/call-exports.js";
import { report } from "../../model/problems/report.js";
import { withScope } from "../../model/problems/scope.js";
import type { BoundState } from "../served/bound-state.js";
import type { SeoDefaults, SeoProps } from "../served/props.js";
import type { Slot } from "../served/tags.js";
import { publish } from "./channel.js";
import { checkAlternates } from "./check-alternates.js";
import { checkDocument } from "./check-document.js";
import { headTagsOf, renderOnce } from "./head-tags.js";
import { callExportsInRender } from "./meta-exports.js";
import { resolve, useReading, type Reading, type Resolution } from "./resolution.js";
import { shareFirstResults, updateResults } from "./shared-results.js";
import { useOneScript } from "./use-one-script.js";

/** In the browser, another component renders the tags. */
interface Browser {
  slot: Slot;
  /** Renders both components again. */
  refresh(): void;
}

interface LiveHeadProps {
  state: BoundState;
  props: SeoProps;
  browser?: Browser;
}

/** Works out the page's tags from its routes. */
export function LiveHead({ state, props, browser }: LiveHeadProps): ReactElement {
  const reading = useReading(state);
  // The key remounts the component when the routes change, since other `meta` exports call other
  // hooks.
  const key = reading.routes.map(({ route }) => route.id).join();
  return createElement(MetaExports, { reading, props, browser, key });
}

interface MetaExportsProps {
  reading: Reading;
  props: SeoProps;
  browser?: Browser;
}

/**
 * As `<Meta />` does, this calls the exports in its body and has no state of its own. React then
 * also lets an export return before its hooks.
 */
function MetaExports({ reading, props, browser }: MetaExportsProps): ReactElement {
  const results = callExportsInRender(reading);
  if (browser) return createElement(BrowserHead, { ...browser, reading, results, props });
  const resolution = resolveHead(reading, results, props);
  checkAlternates(resolution, reading.state.routes);
  return renderOnce(headTagsOf(resolution.page.tags), props.nonce);
}

interface BrowserHeadProps extends Browser {
  reading: Reading;
  results: ExportResults;
  props: SeoProps;
}

function BrowserHead({ slot, refresh, reading, results, props }: BrowserHeadProps): null {
  const { debug } = props;
  const resolution = useMemo(
    () => resolveHead(reading, results, props),
    [reading, fingerprint(results), ...Object.values(defaultsOf(props))],
  );
  const tags = useOneScript(useMemo(() => headTagsOf(resolution.page.tags), [resolution]));
  slot.tags = tags;
  shareFirstResults(reading, results);

  // A hook in a `meta` export can re-render this component without its parent, which leaves `Tags`
  // stale. If so, re-render both.
  useLayoutEffect(() => {
    if (slot.rendered !== tags) refresh();
  }, [slot, tags]);
  useLayoutEffect(() => updateResults(reading, results), [resolution]);

  useEffect(() => {
    if (process.env.NODE_ENV !== "production") {
      checkDocument(resolution);
      publish(resolution);
      // eslint-disable-next-line import-x/no-restricted-paths -- in development only
      if (debug) void import("../../inspector/log.js").then(({ logPage }) => logPage(resolution));
    } else if (debug) console.table(resolution.page.tags);
  }, [resolution, debug]);
  return null;
}

function defaultsOf(props: SeoProps): SeoDefaults {
  const { title, defaultTitle, titleTemplate, description, siteName, handle } = props;
  return { title, defaultTitle, titleTemplate, description, siteName, handle };
}

function resolveHead(reading: Reading, results: ExportResults, props: SeoProps): Resolution {
  const { routes, context, warnings } = reading;
  // Warn of `meta` exports that are ignored because `routeMeta` is not set, since `<Seo>` may have
  // replaced `<Meta />`.
  for (const { route, meta, routeMeta } of routes) {
    if (meta && routeMeta === undefined && !context.failed)
      withScope({ warnings, route: route.id }, () => report("routeMeta", "meta"));
  }
  return resolve(reading, results, defaultsOf(props));
}
