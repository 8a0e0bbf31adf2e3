import { alternates as readAlternates } from "../../head/read/alternates.js";
import { quietly } from "../../model/problems/report.js";
import { isOwnHost, moveToOrigin, type UrlPolicy } from "../../model/url-policy.js";
import { parseUrl } from "../../model/url.js";
import type { Many, Maybe, SeoConfig } from "../../model/config/seo-config.js";
import { resolveAlternates } from "../../head/resolve/alternates.js";
import { fields, isoDate, list, text } from "../../model/values.js";

/** One page. A string is short for `{ url }`. */
export interface SitemapEntry {
  /** A path, or a URL on the site. */
  url: string;
  /** When the page's content last changed. Leave it out if you do not know. */
  lastmod?: Maybe<Date | string>;
  /** Up to 1,000. */
  images?: Many<string>;
  /** As in SeoConfig. Each language's version needs an entry of its own too. @default the site's */
  alternates?: SeoConfig["alternates"];
}

export interface EntryContext {
  site: UrlPolicy;
  report: (problem: string) => void;
  /** For entries that name no alternates. */
  languages?: SeoConfig["alternates"];
  /** The URLs written so far, while the whole sitemap is one file. Parts cannot see each other. */
  seen?: Set<string>;
}

const MAX_URL_LENGTH = 2048;
const MAX_IMAGES = 1000;
const ESCAPES: Record<string, string> = { "&": "&amp;", "'": "&apos;", '"': "&quot;" };

/** URLs are percent-encoded by now, so these three are all that XML can object to. */
export function escapeUrl(href: string): string {
  return /[&'"]/.test(href)
    ? href.replace(/[&'"]/g, (character) => ESCAPES[character] as string)
    : href;
}

/** One `<url>` element, all ASCII, or `""` for a row that is skipped. */
export function writeEntry(row: unknown, { site, report, languages, seen }: EntryContext): string {
  if (row == null) return "";
  const { url = row, lastmod, images, alternates = languages } = fields(row);
  const loc = locationOf(text(url), site);
  if (!loc || !site.isOwn(loc) || loc.length >= MAX_URL_LENGTH) {
    const cause = !loc
      ? "no http(s) address"
      : loc.length >= MAX_URL_LENGTH
        ? "2,048 characters or longer"
        : "on another host";
    report(`skipped ${quote(url)}: it is ${cause}`);
    return "";
  }
  if (seen?.has(loc)) return "";
  seen?.add(loc);
  // eslint-disable-next-line no-control-regex
  if (/[\0-\x1f\ufffe\uffff\p{Cs}]/u.test(`${url}`))
    report(`${quote(url)} holds a character that XML forbids; it is listed as ${loc}`);

  let xml = `<url><loc>${escapeUrl(loc)}</loc>`;
  if (lastmod != null) {
    const date = w3cDate(lastmod);
    if (date) xml += `<lastmod>${date}</lastmod>`;
    else report(`left out the lastmod of ${loc}: ${quote(lastmod)} is no valid date`);
  }
  if (images != null) {
    const all = list(images);
    if (all.length > MAX_IMAGES) report(`${loc} has over 1,000 images; the rest are left out`);
    for (const image of all.slice(0, MAX_IMAGES)) {
      const href = site.absolute(text(image));
      if (href) xml += `<image:image><image:loc>${escapeUrl(href)}</image:loc></image:image>`;
      else report(`left out an image of ${loc}: ${quote(image)} is no http(s) address`);
    }
  }
  if (alternates != null) {
    const links = quietly(() =>
      resolveAlternates(readAlternates(alternates, "alternates"), site, loc),
    );
    if (Array.isArray(alternates) && links.length < list(alternates).length) {
      report(`left out an alternate of ${loc}: its language or address is invalid or repeated`);
    }
    for (const link of links) {
      xml += `<xhtml:link rel="alternate" hreflang="${link.language}" href="${escapeUrl(link.url)}"/>`;
    }
  }
  return `${xml}</url>\n`;
}

/** A source may build its URLs from `request.url`, whose host is whatever the proxy sent. */
function locationOf(href: string | undefined, site: UrlPolicy): string | undefined {
  const canonical = site.canonical(href);
  const other = canonical && !site.isOwn(canonical) && parseUrl(canonical);
  return other && isOwnHost(other, site) ? moveToOrigin(other, site) : canonical;
}

/** A W3C Datetime. A time with no zone is not one, and only its day is known. */
function w3cDate(value: unknown): string | undefined {
  const date = isoDate(value);
  if (!date || date[4] !== "-") return;
  if (date.length === 10 || date.endsWith("Z")) return date;
  return /[+-]\d\d:?\d\d$/.test(date) ? date.replace(/:?(\d\d)$/, ":$1") : date.slice(0, 10);
}

function quote(value: unknown): string {
  return JSON.stringify(
    (typeof value === "string" ? value : (text(value) ?? typeof value)).slice(0, 200),
  );
}
