import { trimSlash } from "../model/url-policy.js";
import type { RouteMatch } from "../model/config/handle.js";
import { collectLayers, type RouterState } from "../head/read/routes.js";
import { resolvePage } from "../head/resolve/resolve.js";
import { fields, type Fields } from "../model/values.js";

/** The part of Remix's and React Router's `EntryContext` that is read. */
interface EntryContext {
  staticHandlerContext: {
    basename?: string;
    location: { pathname: string; search: string };
    matches: ReadonlyArray<
      Pick<RouteMatch, "pathname" | "params"> & { route: { id: string; handle?: unknown } }
    >;
    loaderData: Fields;
    errors: Fields | null;
  };
  routeModules?: object;
  manifest?: { routes: object };
  isSpaMode?: boolean;
}

export interface SeoHeadersOptions {
  /** Append the canonical `Link` header. @default true */
  link?: boolean;
  /** Set `X-Robots-Tag` from the page's directives. @default true */
  robots?: boolean;
  /** Keep the whole site out of search, for a preview deployment. Pages keep their cards. @default false */
  noIndex?: boolean;
}

/** Proxies refuse a response whose headers outgrow a small buffer. */
const MAX_LINK = 2048;

/**
 * Gives a document the headers that agree with its head. Call it in `entry.server`, before the
 * response is made.
 */
export function setSeoHeaders(
  headers: Headers,
  context: EntryContext,
  options: SeoHeadersOptions = {},
): void {
  if (!context?.staticHandlerContext) {
    throw new TypeError("setSeoHeaders: the second argument must be entry.server's EntryContext");
  }
  const { tags } = resolvePage(...collectLayers(routerState(context)));
  const content = (name: string): unknown => tags.find((tag) => tag.name === name)?.content;

  const canonical = tags.find((tag) => tag.rel === "canonical")?.href as string | undefined;
  const isLinked = /;\s*rel="?canonical/i.test(headers.get("Link") ?? "");
  if (options.link !== false && canonical && canonical.length <= MAX_LINK && !isLinked) {
    headers.append("Link", `<${canonical}>; rel="canonical"`);
  }

  if (options.robots !== false) {
    const google = content("googlebot");
    // What the app has set stays, since the stricter rule wins. A crawler's name covers all that
    // follows it, so the general rules come first.
    const values = [
      content("robots"),
      headers.get("X-Robots-Tag"),
      google && `googlebot: ${google}`,
    ];
    const value = [...new Set(values)].filter(Boolean).join(", ");
    if (value) headers.set("X-Robots-Tag", value.replace(/[^ -~]/g, ""));
  }
  if (options.noIndex) forbidIndexing(headers);
}

/** Puts `noindex` first in `X-Robots-Tag`, in place of any `index`. */
export function forbidIndexing(headers: Headers): void {
  const others = (headers.get("X-Robots-Tag") ?? "")
    .split(",")
    .filter((rule) => !/^\s*((no)?index|all)?\s*$/i.test(rule));
  headers.set("X-Robots-Tag", ["noindex", ...others].join(","));
}

function routerState({
  staticHandlerContext: router,
  routeModules,
  manifest,
  isSpaMode,
}: EntryContext): RouterState {
  const modules = fields(routeModules);
  const { pathname, search } = router.location;
  return {
    modules,
    shell: isSpaMode,
    basename: router.basename,
    errors: router.errors,
    location: {
      pathname: pathname.slice(trimSlash(router.basename ?? "").length) || "/",
      search,
      hash: "",
    },
    matches: router.matches.map(({ pathname, params, route: { id, handle } }) => {
      const { clientLoader, HydrateFallback } = fields(modules[id]);
      // The framework renders such a route's fallback without its data, so the tags have none.
      const waits =
        typeof clientLoader === "function" &&
        HydrateFallback &&
        (Reflect.get(clientLoader, "hydrate") === true ||
          !fields(fields(manifest?.routes)[id]).hasLoader);
      return { id, pathname, params, handle, data: waits ? undefined : router.loaderData[id] };
    }),
  };
}
