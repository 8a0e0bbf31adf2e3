import { useMemo, useSyncExternalStore } from "react";
import type { SeoConfig } from "../model/config/seo-config.js";
import { collectLayers, type RouterState } from "../head/read/routes.js";
import type { Layer, PageContext } from "../head/read/layer.js";
import type { ResolvedSeo } from "../head/resolve/page.js";
import { resolvePage } from "../head/resolve/resolve.js";
import { subscribeToNothing } from "./use-stale-tags.js";

/** Text that lies below the root's layer. Nothing that a header depends on can go here. */
export type SeoDefaults = Pick<
  SeoConfig,
  "title" | "defaultTitle" | "titleTemplate" | "description" | "siteName" | "handle"
>;

/** What a binding reads from its router. */
export interface BoundState extends Omit<RouterState, "shell"> {
  spa?: boolean;
  /** A render error, which the router's state does not record. */
  rootError?: unknown;
}

/** A resolved page with what it was resolved from. */
export interface Resolution {
  page: ResolvedSeo;
  layers: Layer[];
  context: PageContext;
}

export function usePage(state: BoundState, defaults: SeoDefaults = {}): Resolution {
  const { matches, location, basename, errors, rootError, spa } = state;
  const { title, defaultTitle, titleTemplate, description, siteName, handle } = defaults;
  // Hydration has to repeat the shell, which was built without knowing the URL.
  const shell = useSyncExternalStore(
    subscribeToNothing,
    () => false,
    () => !!spa,
  );

  return useMemo(() => {
    const [layers, context] = collectLayers({
      ...state,
      shell,
      errors: errors ?? (rootError ? { root: rootError } : null),
    });
    layers.unshift({
      id: "<Seo>",
      config: { title, defaultTitle, titleTemplate, description, siteName, handle },
    });
    return { page: resolvePage(layers, context), layers, context };
  }, [
    matches,
    location,
    basename,
    errors,
    rootError,
    shell,
    title,
    defaultTitle,
    titleTemplate,
    description,
    siteName,
    handle,
  ]);
}
