import { useMemo, useSyncExternalStore } from "react";
import type { SeoConfig } from "../model/config/seo-config.js";
import { pageOf } from "../head/page-of.js";
import { readConfig } from "../head/read/config.js";
import type { Layer, PageContext } from "../head/read/layer.js";
import { readRoutes, type RouterState } from "../head/read/routes.js";
import type { ResolvedSeo } from "../head/resolve/page.js";
import { writeTags } from "../head/write/tags.js";
import { withScope } from "../model/problems/report.js";
import { subscribeToNothing } from "./use-stale-tags.js";

/** Text that lies below the root's layer. Nothing that a header depends on can go here. */
export type SeoDefaults = Pick<
  SeoConfig,
  "title" | "defaultTitle" | "titleTemplate" | "description" | "siteName" | "handle"
>;

/** What a binding reads from its router. */
export interface BoundState extends Omit<RouterState, "shell" | "rendersHead"> {
  spa?: boolean;
  /** A render error, which the router's state does not record. */
  rootError?: unknown;
}

/** A resolved page with what it was resolved from. */
export interface Resolution {
  page: ResolvedSeo;
  layers: Layer[];
  context: PageContext;
  /** What was dropped, converted or not known. Empty in production. */
  warnings: Set<string>;
}

/** @param props Those of `<Seo>`, if that is who asks. */
export function usePage(state: BoundState, props?: SeoDefaults): Resolution {
  const { matches, location, basename, errors, rootError, spa } = state;
  const { title, defaultTitle, titleTemplate, description, siteName, handle } = props ?? {};
  const defaults = { title, defaultTitle, titleTemplate, description, siteName, handle };
  // Hydration has to repeat the shell, which was built without knowing the URL.
  const shell = useSyncExternalStore(
    subscribeToNothing,
    () => false,
    () => !!spa,
  );

  return useMemo(() => {
    const warnings = new Set<string>();
    return withScope({ warnings, route: "<Seo>" }, () => {
      const [layers, context] = readRoutes({
        ...state,
        shell,
        rendersHead: !!props,
        errors: errors ?? (rootError ? { root: rootError } : null),
      });
      layers.unshift(...readConfig(defaults, { id: "<Seo>" }));
      const page = pageOf(layers, context);
      return { page: { ...page.summary, tags: writeTags(page) }, layers, context, warnings };
    });
  }, [matches, location, basename, errors, rootError, shell, ...Object.values(defaults)]);
}
