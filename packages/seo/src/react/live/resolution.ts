import { useMemo } from "react";
import { pageOf } from "../../head/page-of.js";
import { preparedFor, type Prepared } from "../../head/prepared.js";
import { fingerprint, type ExportResults } from "../../head/read/call-exports.js";
import { readConfig } from "../../head/read/config.js";
import type { Layer, PageContext } from "../../head/read/layer.js";
import { layersOf } from "../../head/read/route-layers.js";
import { dataOf, type RouterState } from "../../head/read/router-state.js";
import { readRoutes, type ReadRoutes } from "../../head/read/routes.js";
import type { Page, ResolvedSeo } from "../../head/resolve/page.js";
import { writeTags } from "../../head/write/tags.js";
import { withScope } from "../../model/problems/scope.js";
import type { BoundState } from "../served/bound-state.js";
import type { SeoDefaults } from "../served/props.js";
import { useHydrating } from "../served/use-hydrating.js";

/** The routes of one render. */
export interface Reading extends ReadRoutes {
  /** What was dropped, converted or not known. Empty in production. */
  warnings: Set<string>;
  /** The page that `setSeoHeaders` has resolved from them. */
  resolved?: Prepared["resolved"];
  retract?: Prepared["retract"];
}

/** A resolved page with what it was resolved from. */
export interface Resolution {
  page: ResolvedSeo;
  layers: Layer[];
  context: PageContext;
  warnings: Set<string>;
}

const COMPONENT = "<Seo>";

/** Reads the routes again only when the router's state has changed. */
export function useReading(state: BoundState): Reading {
  const { matches, location, basename, errors, rootError } = state;
  // Hydration has to repeat the shell, which was built without knowing the URL.
  const isShell = useHydrating() && !!state.isSpa;
  return useMemo(
    () => read(state, isShell),
    [matches, location, basename, errors, rootError, isShell],
  );
}

function read(bound: BoundState, isShell: boolean): Reading {
  const warnings = new Set<string>();
  const prepared = preparedFor(bound.staticContext);
  const state: RouterState = {
    ...bound,
    isShell,
    statusCode: bound.staticContext?.statusCode,
    errors: bound.errors ?? (bound.rootError ? { root: bound.rootError } : null),
    deployment: prepared?.deployment,
  };
  if (prepared && hasSameRoutes(prepared.routes.state, state))
    return {
      ...prepared.routes,
      state,
      warnings,
      resolved: prepared.resolved,
      retract: prepared.retract,
    };
  return { ...withScope({ warnings }, () => readRoutes(state)), warnings };
}

/**
 * Whether `setSeoHeaders` saw the same routes as this render. The framework may have withheld a
 * route's data since then, and Hydrogen's `<Seo>` changes the handles.
 */
function hasSameRoutes(earlier: RouterState, { matches, errors }: RouterState): boolean {
  return (
    earlier.matches.length === matches.length &&
    matches.every((match, depth) => {
      const other = earlier.matches[depth];
      return (
        other?.id === match.id &&
        other.handle === match.handle &&
        dataOf(other) === dataOf(match) &&
        earlier.errors?.[match.id] === errors?.[match.id]
      );
    })
  );
}

export function resolve(
  reading: Reading,
  results: ExportResults | undefined,
  defaults: SeoDefaults = {},
): Resolution {
  const { context, resolved } = reading;
  const warnings = new Set(reading.warnings);
  const hasDefaults = Object.values(defaults).some((value) => value !== undefined);
  const isAsPrepared = resolved && fingerprint(resolved.results) === fingerprint(results);
  const { layers, page } =
    isAsPrepared && !hasDefaults
      ? resolved
      : withScope({ warnings, route: COMPONENT }, () => resolveAnew(reading, results, defaults));
  // A `meta` export can give other tags in a render than it gave `setSeoHeaders`, for example if it
  // catches a hook's error. Withdraw the headers if they no longer match.
  if (resolved && !isAsPrepared && headerFacts(page) !== headerFacts(resolved.page))
    reading.retract?.();
  return { page: { ...page.summary, tags: writeTags(page) }, layers, context, warnings };
}

function headerFacts({ summary, robots, googleBot }: Page): string {
  return JSON.stringify([summary.canonical, robots, googleBot]);
}

function resolveAnew(
  reading: Reading,
  results: ExportResults | undefined,
  defaults: SeoDefaults,
): { layers: Layer[]; page: Page } {
  const props = readConfig(defaults, { id: COMPONENT, isShared: true });
  const layers = [...props, ...layersOf(reading, results)];
  return { layers, page: pageOf(layers, reading.context) };
}
