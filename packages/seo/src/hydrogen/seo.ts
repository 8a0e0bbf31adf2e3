import { useContext, useMemo, type ReactElement } from "react";
import { useLocation, useMatches, useRouteError } from "react-router";
import type { RouterState } from "../head/read/router-state.js";
import { isSettings } from "../head/read/site.js";
import type { RouteMatch, SeoArgs } from "../model/config/handle.js";
import { currentDeployment, siteOf } from "../model/deployment.js";
import { trimSlash } from "../model/url.js";
import { fields, list } from "../model/values.js";
import { useHead } from "../react/component/head.js";
import type { SeoProps } from "../react/served/props.js";
import { adaptConfig, mapChildren, placeAmong, pageAlternates } from "./adapt-config.js";
import { readRouterState } from "./router-state.js";

/**
 * Renders the page's head tags from each route's `handle.seo`. For a route that has none, it reads
 * the `seo` key of the loader's data.
 */
export function Seo(props: SeoProps): ReactElement {
  const given = useMatches();
  const location = useLocation();
  const router = { ...readRouterState(useContext), location, matches: given };
  const matches = useMemo(() => adaptMatches(router), [given, location]);
  return useHead({ ...router, matches, rootError: useRouteError() }, props);
}

/**
 * The matched routes, each with its `handle` converted so that Masthead reads it as Hydrogen would.
 */
function adaptMatches(router: RouterState): RouteMatch[] {
  const deployment = router.deployment ?? currentDeployment(siteOf(router.matches[0]?.handle));
  const leaf = router.matches.at(-1);
  // The functions run from the root to the leaf, and each config may name the origin for the rest.
  const earlier: unknown[] = [];

  return router.matches.map((match, depth) => {
    const own = list(fields(match.handle).seo);
    const loaded = own.every(isSettings) ? (args: SeoArgs) => fields(args.data).seo : undefined;
    const isParent = !depth || trimSlash(match.pathname) !== trimSlash(leaf?.pathname ?? "");
    earlier.push(...own.filter(isSettings));

    function adapt(config: unknown): unknown {
      earlier.push(config);
      return adaptConfig(config, {
        ...placeAmong(earlier, deployment.origin),
        router,
        isParent,
      });
    }

    const seo = [
      ...own.map((source) =>
        isSettings(source)
          ? source
          : // A plain `robots` beside a function that throws still counts.
            Object.assign((args: SeoArgs) => adapt(invoke(source, args)), {
              robots: fields(source).robots,
            }),
      ),
      loaded && ((args: SeoArgs) => adapt(loaded(args))),
      match === leaf &&
        (() =>
          earlier
            .map((config) => pageAlternates(config, router))
            .filter(Boolean)
            .at(-1)),
    ];
    return { ...match, handle: { seo } };
  });
}

/** Hydrogen calls a function at any depth of `handle.seo` with the route's arguments. */
function invoke(value: unknown, args: SeoArgs, key?: string): unknown {
  if (typeof value !== "function")
    return mapChildren(value, (item, name) => invoke(item, args, name));
  const result = invoke(value(args), args);
  // A `titleTemplate` function whose result has no "%s" expects the title, so it is kept as a
  // function.
  return key === "titleTemplate" && result && !`${result}`.includes("%s") ? value : result;
}
