import { withoutHookWarning } from "../../model/outside-react.js";
import { withScope } from "../../model/problems/scope.js";
import { asExportCaller } from "./export-caller.js";
import { call } from "./parsers.js";
import type { ReadRoute, ReadRoutes } from "./routes.js";

/** What a route's `meta` export gave, or what it threw. */
export type ExportResult = { descriptors: unknown } | { thrown: unknown };

/** By route id. A route whose export was not called has none. */
export type ExportResults = Record<string, ExportResult | undefined>;

export function runsExport({ meta, routeMeta }: ReadRoute): boolean {
  return !!meta && !!routeMeta;
}

/**
 * Calls the routes' `meta` exports, root first, with the arguments that `<Meta />` gives them.
 * They may call hooks, so in React this belongs in a component's body.
 */
export function callExports({ state, routes }: ReadRoutes): ExportResults {
  const results: ExportResults = {};
  const error = routes.at(-1)?.args.error ?? null;
  const matches = (routes[0]?.args.matches ?? []).map((match) => ({
    ...match,
    meta: [] as unknown[],
  }));

  matches.forEach((match, depth) => {
    const read = routes[depth];
    if (!read || !runsExport(read)) {
      match.meta = matches[depth - 1]?.meta ?? [];
      return;
    }
    const args = { ...read.args, location: state.location, matches: [...matches], error };
    try {
      const descriptors = asExportCaller(state, () =>
        withScope({ route: match.id }, () => call(read.meta, args)),
      );
      if (Array.isArray(descriptors)) match.meta = descriptors;
      results[match.id] = { descriptors };
    } catch (thrown) {
      results[match.id] = { thrown };
    }
  });
  return results;
}

export function thrownBy(results: ExportResults): unknown[] {
  return Object.values(results).flatMap((result) =>
    result && "thrown" in result ? [result.thrown] : [],
  );
}

/**
 * A value for comparing two sets of results: their JSON, or the object itself if it cannot be
 * serialised.
 */
export function fingerprint(results: ExportResults = {}): unknown {
  try {
    return JSON.stringify(results);
  } catch {
    return results;
  }
}

/**
 * `callExports` for use outside a render. An export that calls a hook throws there, and React's
 * warning about that is silenced.
 */
export function callExportsOutsideReact(routes: ReadRoutes): ExportResults {
  return withoutHookWarning(() => callExports(routes));
}

export function withoutThrown(results: ExportResults): ExportResults {
  return Object.fromEntries(
    Object.entries(results).filter(([, result]) => result && "descriptors" in result),
  );
}
