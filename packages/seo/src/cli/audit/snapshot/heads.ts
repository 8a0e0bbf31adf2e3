import { crawlersKeptFrom } from "../../../checks/document/robots-txt.js";
import {
  followRedirects,
  listable,
  unlessEmpty,
  type PageSummary,
  type SiteFacts,
} from "../../../checks/rules/site-facts.js";
import { alternatesAt } from "../../../checks/rules/site-indexing.js";
import { pathOf, type AuditResult } from "../result.js";

/**
 * What a snapshot records of a page. The site's own URLs are stored as paths, so that a preview can
 * be compared with the live site.
 */
export interface Head {
  indexable: boolean;
  /** robots.txt keeps Googlebot from it. */
  blocked?: boolean;
  canonical?: string;
  title?: string;
  description?: string;
  image?: string;
  alternates?: string[];
  /** The schema.org types in its JSON-LD. */
  types?: string[];

  // Version 2 added the rest.

  microdata?: string[];
  /** `og:title` and `og:description`, where they differ from the title and the description. */
  shareTitle?: string;
  shareDescription?: string;
  /** How many URLs its hreflang links name, with those in the sitemap. */
  languages?: number;
  /** The length of its body text, in characters. */
  text?: number;
  /** How many pages have exactly the same body text, if several do. */
  copies?: number;
  price?: number;
  currency?: string;
  available?: boolean;
  robots?: string[];
  /** The crawlers, besides Googlebot, that robots.txt blocks from it. */
  closedTo?: string[];
  /**
   * The kinds of file that it loads, such as "scripts", that robots.txt mostly blocks for Google.
   */
  blockedFiles?: string[];
  /** The sitemap has it. Missing where that is not known. */
  listed?: boolean;
  /** Another page links to it. Missing where that is not known. */
  linked?: boolean;
}

/**
 * If URLs went unchecked for one of these reasons, a link that seems to be gone may be on an unread
 * page.
 */
const PARTIAL_CRAWL = ["max-pages", "max-time", "out-of-scope", "rate-limited", "unreadable"];

/**
 * Gives a function that makes what a snapshot holds of a page.
 * @param earlierOrigin A snapshot's, whose URLs become paths too.
 */
export function createHeads(
  result: AuditResult,
  earlierOrigin?: string,
): (url: string, page: PageSummary) => Head {
  const { site, origin, robots } = result;
  const local = (url: string): string =>
    [origin, earlierOrigin].reduce<string>((href, prefix = "") => pathOf({ prefix }, href), url);
  const [listed, linked] = [listedUrls(site), linkedUrls(site)];
  const areLinksKnown =
    !!origin && !result.unchecked.some(({ reason }) => PARTIAL_CRAWL.includes(reason));
  const copies = new Map<number, number>();
  for (const [, { textHash }] of listable(site))
    copies.set(textHash, (copies.get(textHash) ?? 0) + 1);

  return (url, page) => {
    const { canonical, image, alternates, text } = page;
    const isListedKnown = site.isListedKnown && !(site.isStartOutside && url === site.start);
    const isListed = listed.has(url) || listed.has(canonical ?? url);
    const sameText = copies.get(page.textHash) ?? 1;
    return {
      indexable: page.indexable,
      blocked: site.visits.get(url)?.blocked,
      canonical: canonical && local(canonical),
      title: page.title,
      description: page.description,
      image: image && local(image),
      alternates: unlessEmpty([...new Set(alternates.map(local))].sort()),
      types: unlessEmpty(page.types),
      microdata: page.microdata,
      shareTitle: page.shareTitle,
      shareDescription: page.shareDescription,
      languages: new Set(alternatesAt(site, url)).size || undefined,
      // Rounded, so that a small edit does not change the snapshot.
      text: text && Number(text.toPrecision(2)),
      copies: sameText > 1 ? sameText : undefined,
      price: page.price,
      currency: page.currency,
      available: page.available,
      robots: page.robots,
      closedTo: robots && unlessEmpty(crawlersKeptFrom(robots, url)),
      blockedFiles: page.blockedFiles,
      listed: isListed || (isListedKnown ? false : undefined),
      linked: linked.has(url) || (areLinksKnown && url !== site.start ? false : undefined),
    };
  };
}

/** A sitemap also tells crawlers of a page by naming it as another's translation. */
function listedUrls({ listed }: SiteFacts): Set<string> {
  const urls = new Set(listed.keys());
  for (const { alternates = [] } of listed.values()) for (const url of alternates) urls.add(url);
  return urls;
}

/** The pages that another page links to, directly or by a redirect or a canonical. */
function linkedUrls(site: SiteFacts): Set<string> {
  const urls = new Set<string>();
  for (const [target, referrers] of site.links) {
    if (referrers.pages === 1 && referrers.url === target) continue;
    const { url = target } = followRedirects(site, target);
    urls.add(url).add(site.visits.get(url)?.page?.canonical ?? url);
  }
  return urls;
}
