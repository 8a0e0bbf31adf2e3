import { valueOf, type Merged } from "../merge/merged.js";
import type { PageSummary } from "./page.js";

/**
 * The title template is not applied to a raw `<title>`, which has the site's name already, or to
 * the default title.
 */
export function resolveTitles(merged: Merged): Pick<PageSummary, "title" | "documentTitle"> {
  const raw = valueOf(merged, "<title>");
  const fallback = merged.routeTags ? undefined : (merged.defaultTitle ?? merged.siteName);
  const title = raw ?? merged.title ?? fallback;
  const branded = !raw && merged.title && merged.titleTemplate?.(merged.title);
  return { title, documentTitle: branded ? withoutRepeats(branded, merged.title) : title };
}

/**
 * A title separator, with its spaces. It is captured, so `split` gives the parts at even indexes
 * and the separators at odd ones.
 */
const SEPARATOR = /( ?[|·•»–—] ?| [-/] | ?:+ )/;

/**
 * Removes the site's name from a title: `Tea | Acme` and `Acme: Tea` become `Tea`. If the name is
 * in the middle, what follows is taken for a tagline and removed too. @masthead/og-image has the
 * same rule, and a test checks that they agree.
 */
export function withoutBrand(title: string, brand = ""): string {
  const tokens = title.split(SEPARATOR);
  const length = brand.split(SEPARATOR).length;
  let start = 0;
  let end = tokens.length;
  for (let at = 0; brand && at < end; at += 2) {
    const part = tokens.slice(at, at + length).join("");
    if (at < start || part.toLowerCase() !== brand.toLowerCase()) continue;
    if (at === start) start = at + length + 1;
    else end = at - 1;
  }
  return tokens.slice(start, end).join("") || title;
}

/** Takes out what the template added and the title has already: `Hat | Acme | Acme` is `Hat | Acme`. */
function withoutRepeats(branded: string, title = ""): string {
  const start = branded.indexOf(title);
  if (start < 0) return branded;
  const ownParts = title.toLowerCase().split(SEPARATOR);
  const prefix = withoutParts(branded.slice(0, start), ownParts, "after");
  const suffix = withoutParts(branded.slice(start + title.length), ownParts, "before");
  return prefix + title + suffix;
}

/** @param separator Which of its two separators goes with a part. */
function withoutParts(text: string, parts: string[], separator: "before" | "after"): string {
  const tokens = text.split(SEPARATOR);
  for (let at = 0; at < tokens.length; at += 2) {
    const part = tokens[at]?.toLowerCase();
    if (!part || !parts.includes(part)) continue;
    tokens[at] = "";
    tokens[separator === "after" ? at + 1 : at - 1] = "";
  }
  return tokens.join("");
}
