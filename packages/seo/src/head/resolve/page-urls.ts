import { reportNoOrigin } from "../../model/problems/failures.js";
import { report } from "../../model/problems/report.js";
import type { UrlPolicy } from "../../model/url-policy.js";
import { withQuery } from "../../model/url.js";
import { valueOf, type Merged } from "../merge/merged.js";
import type { PageContext } from "../read/layer.js";
import { resolveUrlField } from "./url-field.js";

export interface PageUrls {
  canonical?: string;
  /**
   * The URL that tags and JSON-LD describe: the canonical, or the page's own URL if it has none.
   */
  url?: string;
  /**
   * The requested page's normalised URL. It equals `url`, unless the canonical names another page.
   */
  self?: string;
  /** `self`, with the query that selects what the card shows, such as a product's variant. */
  source?: string;
}

export function resolvePageUrls(merged: Merged, context: PageContext, urls: UrlPolicy): PageUrls {
  const requested = context.path && urls.route(context.path + context.search);
  const named = resolveUrlField(merged, context, urls, requested);
  const location = named ? withPageNumber(named, merged, urls, requested) : requested;
  const given = valueOf(merged, "link canonical") ?? merged.canonical;
  const exact = given ? urls.absolute(given, location) : undefined;
  const url = exact?.split("#")[0] ?? location;
  if (context.path && !url) reportNoOrigin();

  const here = requested ?? location ?? url;
  const self = exact && urls.canonical(url) === here ? url : here;
  const source = self && withCardQuery(self, merged, context);
  if (given === false) return { url, self, source };
  // A URL parser adds a slash to a bare origin.
  const canonical = exact === `${given}/` ? given : (exact ?? location);
  return { canonical, url, self, source };
}

/**
 * Adds the entry of `shareImage.query` that matches the request, or the first entry if there is no
 * request. The request only selects an entry, so a visitor's text never reaches the card's URL.
 */
function withCardQuery(
  self: string,
  { shareImage, url, sources }: Merged,
  context: PageContext,
): string {
  const queries = shareImage?.enabled ? shareImage.query : undefined;
  if (!queries?.length) return self;
  const search = context.search ?? /\?.*/.exec(url ?? "")?.[0];
  const choices = queries.map((query) =>
    Object.entries(query).flatMap(([name, value]) => (value ? [[name, `${value}`]] : [])),
  );
  const chosen =
    search === undefined ? choices[0] : choices.find((pairs) => sharesPair(pairs, search));
  if (!chosen) report("variantQuery", "shareImage.query", [search, self], sources.shareImage?.id);
  return withQuery(self, chosen);
}

function sharesPair(pairs: string[][], search: string): boolean {
  const spell = (pair: string[]): string => pair.join("=").toLowerCase();
  const asked = [...new URLSearchParams(search)].map(spell);
  return pairs.some((pair) => asked.includes(spell(pair)));
}

/** A listing's `url` is that of its first page, and each further page is its own canonical. */
function withPageNumber(
  url: string,
  merged: Merged,
  urls: UrlPolicy,
  requested?: string,
): string | undefined {
  const requestedQuery = requested?.split("?")[1];
  const isListing = merged.jsonLd.some(
    ({ item, layer }) => item["@type"] === "CollectionPage" && layer.fields.url === merged.url,
  );
  if (!requestedQuery || !isListing || !urls.isOwn(url)) return url;
  const [path, ownQuery] = url.split("?");
  return urls.canonical(withQuery(`${path}?${requestedQuery}`, ownQuery));
}
