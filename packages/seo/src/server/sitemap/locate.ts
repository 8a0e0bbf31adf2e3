import { cutParams } from "../../model/problems/cut-params.js";
import type { UrlPolicy } from "../../model/url-policy.js";
import { fields, text, type Fields } from "../../model/values.js";
import { locationOf } from "../location.js";
import type { EntryContext } from "./entry-types.js";
import { quote } from "../quote.js";

const MAX_URL_LENGTH = 2048;

/** A source's row that belongs in the sitemap. */
export interface Located {
  /** Its URL, as its own head names it. */
  loc: string;
  policy: UrlPolicy;
  entry: Fields;
}

/** Gives nothing for a row that is skipped. */
export function locate(row: unknown, context: EntryContext): Located | undefined {
  if (row == null) return;
  const { site, report } = context;
  const entry = fields(row);
  const { url = row } = entry;
  const href = text(url);
  let loc = locationOf(href, site);
  const policy = (loc && context.policyOf?.(loc)) || site;
  if (policy !== site) loc = locationOf(href, policy);

  if (loc && site.isOwn(loc) && context.isExcluded?.(loc)) return;
  const fault = loc ? faultOf(loc, context) : "it is no http(s) URL";
  if (!loc || fault) {
    report(`skipped ${quote(url)}: ${fault}`);
    return;
  }
  const cut = href?.includes("?") && cutParams([href, loc]).join(", ");
  if (cut)
    report(`${quote(url)} is listed as ${loc}: add ${cut} to \`keepParams\` if it is another page`);
  // eslint-disable-next-line no-control-regex
  if (/[\0-\x1f\ufffe\uffff\p{Cs}]/u.test(`${url}`))
    report(`${quote(url)} holds a character that XML forbids; it is listed as ${loc}`);
  return { loc, policy, entry };
}

/** Why a URL cannot be listed, if it cannot. */
export function faultOf(
  loc: string,
  { site, noIndexRouteOf, isRejected, hasMoved }: EntryContext,
): string | undefined {
  if (loc.length >= MAX_URL_LENGTH) return "it is 2,048 characters or longer";
  if (!site.isOwn(loc)) return "it is on another host";
  if (hasMoved?.(loc)) return "`redirects` says that it has moved or is gone";
  if (isRejected?.(loc)) return "`verify` has left that page out";
  const route = noIndexRouteOf?.(loc);
  if (route)
    return `the route "${route}" makes it noindex. If its loader data makes the page indexable, set \`sitemap: true\` on its route`;
}
