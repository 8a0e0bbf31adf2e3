/**
 * `<Seo>`, `useSeo` and the types of a route's `handle`, for React Router 7 and 8.
 * @packageDocumentation
 */

import type { ReactElement } from "react";
import type { useLoaderData } from "react-router";
import type { Handle, SeoArgs, SeoFunction } from "./model/config/handle.js";
import type { ResolvedSeo } from "./head/resolve/page.js";
import { useHead } from "./react/component/head.js";
import type { SeoProps } from "./react/served/props.js";
import { useReactRouterState } from "./react/component/react-router-state.js";
import { useResolvedSeo } from "./react/live/use-resolved-seo.js";

export { getSeoMeta } from "./head/get-meta.js";
export type { SeoConfig } from "./model/config/seo-config.js";
export type { ResolvedSeo, SeoProps };

/** The {@link SeoArgs} of a route, with `data` typed as the result of its loader. @summaryOnly */
type Args<Loader> = SeoArgs<ReturnType<typeof useLoaderData<Loader>>>;

/**
 * The type of a route's `handle`, with `data` typed from the route's loader. Use it where the route
 * has no generated types.
 * @example
 * export const handle = {
 *   seo: ({ data }) => ({ title: data.name }),
 * } satisfies SeoHandle<typeof loader>;
 */
export type SeoHandle<Loader = unknown> = Handle<Args<Loader>>;

/** The type of a `handle.seo` function that you declare on its own. */
export type SeoHandleFunction<Loader = unknown> = SeoFunction<Args<Loader>>;

/**
 * The type of a route's `handle`, with `params` and `loaderData` from the route's generated types.
 * @example
 * export const handle = {
 *   seo: ({ loaderData }) => getProductSeo(loaderData.product),
 * } satisfies SeoRouteHandle<Route.ComponentProps>;
 */
export type SeoRouteHandle<Props extends { params: unknown; loaderData: unknown }> = Handle<
  SeoArgs<Props["loaderData"], Props["params"]>
>;

/**
 * Renders the page's head tags from the configs of the matched routes. Put it in the root's
 * `<head>`, right after charset and viewport, in place of `<Meta />`.
 * @example
 * <head>
 *   <meta charSet="utf-8" />
 *   <meta name="viewport" content="width=device-width, initial-scale=1" />
 *   <Seo />
 *   <Links />
 * </head>
 */
export function Seo(props: SeoProps): ReactElement {
  return useHead(useReactRouterState(), props);
}

/**
 * Returns the current page's title, canonical, breadcrumbs and other resolved values, in any
 * component. It does not see the defaults that you pass to `<Seo>` as props.
 * @example const { title, breadcrumbs } = useSeo();
 */
export function useSeo(): ResolvedSeo {
  return useResolvedSeo(useReactRouterState());
}
