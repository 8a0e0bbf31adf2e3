import type { ReactElement } from "react";
import type { useLoaderData } from "react-router";
import type { Handle, SeoFunction } from "./model/config/handle.js";
import type { ResolvedSeo } from "./head/resolve/page.js";
import { useHead, type SeoProps } from "./react/head.js";
import { useReactRouterState } from "./react/react-router-state.js";
import { usePage } from "./react/use-page.js";

export { getSeoMeta } from "./head/get-meta.js";
export type { SeoConfig } from "./model/config/seo-config.js";
export type { ResolvedSeo, SeoProps };

type Data<Loader> = ReturnType<typeof useLoaderData<Loader>>;

/**
 * A route's `handle`, with `data` typed as the route receives it.
 * @example export const handle = { seo: ({ data }) => ({ title: data.name }) } satisfies SeoHandle<typeof loader>;
 */
export type SeoHandle<Loader = unknown> = Handle<Data<Loader>>;

/** A `handle.seo` function on its own. */
export type SeoHandleFunction<Loader = unknown> = SeoFunction<Data<Loader>>;

/** Renders the page's head tags. Put it in the root's `<head>`, after charset and viewport. */
export function Seo(props: SeoProps): ReactElement {
  return useHead(useReactRouterState(), props);
}

/** The current page as the routes resolve it. Defaults passed to `<Seo>` as props are not in it. */
export function useSeo(): ResolvedSeo {
  return usePage(useReactRouterState()).page;
}
