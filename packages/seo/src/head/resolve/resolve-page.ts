import { reportNoOrigin } from "../../model/problems/failures.js";
import { withScope } from "../../model/problems/scope.js";
import { createUrlPolicy, type UrlPolicy } from "../../model/url-policy.js";
import { parseUrl } from "../../model/url.js";
import { isNoIndex, valueOf, type Merged } from "../merge/merged.js";
import type { PageContext, Tag } from "../read/layer.js";
import { resolveAlternates } from "./alternates.js";
import { buildGraph } from "./graph/build-graph.js";
import { resolveMedia } from "./media.js";
import { omittedTags, withoutSiteImage } from "./own-tags.js";
import { resolvePageUrls } from "./page-urls.js";
import type { Page, PageSummary } from "./page.js";
import { resolveSocial } from "./social.js";
import { resolveTitles } from "./title.js";

export function resolvePage(given: Merged, context: PageContext): Page {
  const { failed, deployment } = context;
  const chosen = given.origin ? undefined : deployment?.origin;
  const merged = failed
    ? asErrorPage(given, context)
    : withoutSiteImage(given, !!(given.origin ?? chosen));
  const preview = deployment?.noIndex;
  // On an error page, do not warn of a missing origin: the root's loader, which may supply it,
  // might not have run.
  const urls = createUrlPolicy(
    chosen ? { ...merged, origin: chosen } : merged,
    context.basename,
    failed ? undefined : reportNoOrigin,
  );
  const { canonical, url, self, source } = failed ? {} : resolvePageUrls(merged, context, urls);
  const { title, documentTitle } = resolveTitles(merged);
  const noIndex = isNoIndex(merged);
  const isAppsCanonical =
    merged.omitTags?.includes("canonical") && !valueOf(merged, "link canonical");
  const alternates = withScope({ route: merged.sources.alternates?.id }, () =>
    resolveAlternates(merged.alternates, urls, self, merged.locale),
  );

  const summary: PageSummary = {
    title,
    documentTitle,
    description: valueOf(merged, "description") ?? merged.description,
    siteName: merged.siteName,
    canonical: isAppsCanonical ? undefined : canonical,
    locale: merged.locale ?? alternates.find((link) => link.url === self)?.language,
    noIndex,
    // Search engines pair only pages that they index under their own URL.
    alternates: noIndex || url !== self ? [] : alternates,
    breadcrumbs: resolveBreadcrumbs(merged, urls, url),
  };
  const { media, card } = resolveMedia(merged, summary, urls, source);

  return {
    // A preview deployment differs from the live site only in its robots tag. `ownNoIndex` tells
    // the audit that the page is noindex when live too.
    summary: preview ? { ...summary, noIndex: true } : summary,
    robots: preview ? { ...merged.robots, noindex: "noindex" } : merged.robots,
    deployment:
      (chosen || preview) &&
      JSON.stringify({ ...deployment, ownNoIndex: (preview && noIndex) || undefined }),
    status: context.status,
    googleBot: merged.googleBot,
    social: resolveSocial(merged, summary, media, urls, canonical ?? url),
    card,
    feeds: merged.feeds?.map((feed) => ({ ...feed, url: urls.absolute(feed.url) })),
    verification: merged.verification,
    meta: merged.meta.map((tag) => withAbsoluteUrl(tag, urls, self)),
    omitted: omittedTags(merged),
    graph: buildGraph(merged, summary, urls, url),
  };
}

/**
 * An error page gets no canonical, alternates or card, and is noindex. An outage (5xx or 429) must
 * not drop a page from search, so it keeps the author's robots rules.
 */
function asErrorPage(merged: Merged, { isOutage }: PageContext): Merged {
  return {
    ...merged,
    defaultTitle: merged.defaultTitle ?? merged.siteName ?? "Error",
    robots: isOutage ? merged.robots : { ...merged.robots, noindex: "noindex" },
    alternates: [],
    shareImage: {},
    meta: merged.meta.filter((tag) => !tag.pageTag),
  };
}

/** A step's URL defaults to that of the route that gave it. */
function resolveBreadcrumbs(
  { breadcrumb }: Merged,
  urls: UrlPolicy,
  page?: string,
): PageSummary["breadcrumbs"] {
  const steps: PageSummary["breadcrumbs"] = [];
  for (const {
    item: { name, url },
    layer: { route },
  } of breadcrumb) {
    const routeUrl = route.path ? urls.route(route.path) : page;
    if (name) steps.push({ name, url: urls.canonical(url, routeUrl) ?? routeUrl });
  }
  return steps;
}

function withAbsoluteUrl(tag: Tag, urls: UrlPolicy, page?: string): Tag {
  const { descriptor, isUrl, value } = tag;
  if (!isUrl || parseUrl(value)) return tag;
  const url = urls.absolute(value, page) ?? value;
  return { ...tag, descriptor: { ...descriptor, [descriptor.content ? "content" : "href"]: url } };
}
