import { isNoIndex, valueOf, type Merged } from "../../head/merge/merged.js";
import { resolveAlternates } from "../../head/resolve/alternates.js";
import { quietly } from "../../model/problems/scope.js";
import { createMatcher } from "../../model/route-pattern.js";
import type { UrlPolicy } from "../../model/url-policy.js";
import type { EntryContext } from "./entry-types.js";
import { withRoutes, type Link } from "./entry.js";
import { entriesFunctionOf } from "./handle-entries.js";
import { localPath } from "./route-policies.js";
import { pathOf, type Endpoint } from "./route-table.js";
import { isAlwaysNoIndex, staticConfig } from "./static-config.js";

type Links = Link[];

export interface StaticPage {
  url: string;
  alternates: Links;
}

/**
 * The pages that need no parameter but a language, and no data to be known as indexable.
 * @param isBlocked Whether robots.txt keeps crawlers from a URL.
 * @param willVerify The pages will be requested, so there is no need to guess what their `meta` exports say.
 */
export function staticPages(
  endpoints: Endpoint[],
  context: EntryContext,
  isBlocked: (url: string) => boolean,
  willVerify: boolean,
): StaticPage[] {
  const { site, policyOf, isExcluded, hasMoved, report } = context;
  const match = createMatcher(endpoints);
  const isLeftOut = (url: string): boolean =>
    isBlocked(url) || !!isExcluded?.(url) || !!hasMoved?.(url);

  const entries = endpoints.flatMap((endpoint) => {
    const { chain } = endpoint;
    const pattern = pathOf(chain);
    const path = pattern.replace(/^\/:[\w-]+(?=\/|$)/, "") || "/";
    const route = chain.at(-1);
    if (/\/[:*]/.test(path) || !route?.module.default || entriesFunctionOf(route)) return [];

    const config = staticConfig(chain, pattern, site.origin);
    const policy = policyOf?.(site.route(pattern) ?? "") ?? site;
    const url = policy.route(path);
    // Leaving out `/cart` also leaves out `/fr/cart`.
    if (!url || isLeftOut(url) || config.sitemap === false) return [];
    const noIndex = willVerify ? isNoIndex(config) : isAlwaysNoIndex(chain, pattern, config);
    if (noIndex === true) return [];
    if (noIndex === "unknown" && !config.sitemap) {
      report(
        `${url} is left out. A \`meta\` export of its routes calls a hook, so only a render could tell whether it is indexable. Set \`verify: true\` on \`createSitemap\`, or \`sitemap: true\` in its \`handle.seo\`.`,
      );
      return [];
    }
    const exact = valueOf(config, "link canonical") ?? config.canonical;
    const named = exact ? policy.absolute(exact, url) : policy.canonical(config.url, url);
    if (named && named !== url) return [];

    const isServedHere = (version: string): boolean => match(localPath(version, site)) === endpoint;
    const [versions, alternates] =
      path === pattern
        ? routedVersions(url, config, policy, context)
        : prefixedVersions(path, config, policy, isServedHere);
    return versions
      .filter((version) => site.isOwn(version) && !isLeftOut(version))
      .map((version) => ({ url: version, alternates }));
  });
  return [...new Map(entries.map((entry) => [entry.url, entry])).values()];
}

function linksOf(
  url: string | undefined,
  config: Merged,
  policy: UrlPolicy,
  locale?: string,
): Links {
  return quietly(() => resolveAlternates(config.alternates, policy, url, locale));
}

/** Those of a page's versions, and of its links to them, that a route serves. */
function routedVersions(
  url: string,
  config: Merged,
  policy: UrlPolicy,
  context: EntryContext,
): [string[], Links] {
  const [versions, links] = versionsOf(url, config, policy);
  const found = versions.filter((version) => !context.lacksVersion(url, version));
  // Where no language has a route, the page is still there at its own path.
  return [found.length > 0 ? found : [url], withRoutes(links, url, context)];
}

/** A route such as `:lang?/about` has one path here, and a page in each declared language. */
function versionsOf(url: string, config: Merged, policy: UrlPolicy): [string[], Links] {
  const { alternates, locale } = config;
  if (typeof alternates !== "function") return [[url], linksOf(url, config, policy, locale)];
  const declared = linksOf(url, config, policy);
  const urls = new Set(declared.map((link) => link.url));
  const base = (code: string): unknown => code.split("-")[0];
  // Where every language has a URL of its own, the bare path is no language's page.
  const isCovered =
    urls.size > 1 && (!locale || declared.some(({ language }) => base(language) === base(locale)));
  return isCovered ? [[...urls], declared] : [[url, ...urls], linksOf(url, config, policy, locale)];
}

/**
 * The pages of a route such as `:lang/about`. Its parameter is a language if the declared ones all
 * lead back to it, which those of `:slug` do not.
 */
function prefixedVersions(
  path: string,
  config: Merged,
  policy: UrlPolicy,
  isServedHere: (url: string) => boolean,
): [string[], Links] {
  if (typeof config.alternates !== "function") return [[], []];
  const [first] = linksOf(policy.route(path), config, policy);
  // The app's function may add a prefix, or only replace one.
  for (const seed of [path, `/${first?.language.toLowerCase()}${path}`]) {
    const links = linksOf(policy.route(seed), config, policy);
    const urls = links.map((link) => link.url).filter(policy.isOwn);
    if (new Set(urls.map((url) => localPath(url, policy))).size > 1 && urls.every(isServedHere))
      return [urls, links];
  }
  return [[], []];
}
