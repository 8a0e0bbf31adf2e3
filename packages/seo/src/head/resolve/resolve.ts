import { ownUrl } from "../../model/own-url.js";
import { createUrlPolicy } from "../../model/url-policy.js";
import { reportFailure, warn } from "../../model/log.js";
import { buildGraph } from "./graph.js";
import type { Layer, PageContext } from "../read/layer.js";
import { mergeLayers, type Merged } from "../merge/merge-layers.js";
import { writeTags } from "../write/write-tags.js";
import { fields, language, text, type Fields } from "../../model/values.js";
import { resolveAlternates } from "./alternates.js";
import { resolveCard } from "./card.js";
import { resolveMedia } from "./media.js";
import type { Page, ResolvedSeo } from "./page.js";

/** The one resolver. It never throws: a layer that cannot be read is reported and left out. */
export function resolvePage(layers: readonly Layer[], context: PageContext): ResolvedSeo {
  try {
    return resolve(mergeLayers(layers), context);
  } catch (cause) {
    reportFailure(`SEO data of route "${layers.at(-1)?.id}"`, cause);
    return resolvePage(layers.slice(0, -1), layers.length ? context : {});
  }
}

function resolve(
  merged: Merged,
  { pathname, search = "", basename, failed }: PageContext,
): ResolvedSeo {
  const { config } = merged;
  if (failed) config.robots = { ...fields(config.robots), noIndex: true };
  function needsOrigin(): void {
    // An error page may lack it only because the root's loader has not run.
    if (!failed) warn("Set `origin` in the root's SEO config: relative addresses are left out.");
  }
  const site = createUrlPolicy(config, basename, needsOrigin);
  const current = pathname && site.route(pathname + search);
  // On a client navigation, React Router 8 gives loaders the URL of the data request.
  const url = text(config.url)?.replace(/(\/_)?\.data(?=\?|$)/, "");
  const canonical = failed ? undefined : (ownUrl(url, site, current) ?? current);
  if (pathname && !canonical) needsOrigin();

  const robots = fields(config.robots);
  const siteName = text(config.siteName);
  const ownTitle = text(config.title);
  const title = ownTitle ?? text(config.defaultTitle) ?? siteName ?? (failed ? "Error" : undefined);
  const alternates = failed ? [] : resolveAlternates(config, site, canonical);
  const page: Page = {
    title,
    documentTitle: (ownTitle && !merged.exactTitle && brand(ownTitle, config)) || title,
    description: text(config.description),
    siteName,
    canonical,
    locale: language(config.locale ?? alternates.find(({ url }) => url === canonical)?.language),
    noIndex: !!(robots.noIndex || robots.none),
    alternates,
    breadcrumbs: merged.crumbs.flatMap(({ crumb, layer }) => {
      const { name: given = crumb, url } = fields(crumb);
      const name = text(given);
      const own = (): string | undefined =>
        layer.pathname ? site.route(layer.pathname) : canonical;
      return name ? { name, url: site.canonical(url) ?? own() } : [];
    }),
  };

  // A raw `og:image` is the page's image, for X too.
  const rawImage = merged.raw.get("og:image")?.[0]?.content;
  const media = resolveMedia(config.media, site);
  if (rawImage) media.image = resolveMedia(rawImage, site).image;
  const card =
    merged.cardOn && !failed && !rawImage
      ? resolveCard(config.shareImage, page, site, current ?? canonical, media.image[0]?.url)
      : undefined;
  if (card)
    media.image = [{ url: card.url, width: 1200, height: 630, alt: card.json ? title : siteName }];

  const graph = buildGraph(merged, page, site);
  return { ...page, tags: writeTags({ merged, page, site, media, card: card?.json, graph }) };
}

function brand(title: string, { titleTemplate }: Fields): string | undefined {
  try {
    return typeof titleTemplate === "function"
      ? text(titleTemplate(title))
      : text(titleTemplate)?.split("%s").join(title);
  } catch (cause) {
    reportFailure("titleTemplate", cause);
  }
}
