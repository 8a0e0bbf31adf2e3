import { valueOf, type Merged } from "../merge/merged.js";
import type { PageSummary } from "./page.js";

/** A raw title is branded already, and the default title is the brand. */
export function resolveTitles(merged: Merged): Pick<PageSummary, "title" | "documentTitle"> {
  const raw = valueOf(merged, "<title>");
  const title = raw ?? merged.title ?? merged.defaultTitle ?? merged.siteName;
  const branded = !raw && merged.title && merged.titleTemplate?.(merged.title);
  return { title, documentTitle: branded ? withoutRepeats(branded, merged.title) : title };
}

/** With its spaces. Splitting by it gives the parts at the even positions. */
const SEPARATOR = /( ?[|·•»–—] ?| [-/] | ?:+ )/;

/** Takes out what the template added and the title has already: `Hat | Acme | Acme` is `Hat | Acme`. */
function withoutRepeats(branded: string, title = ""): string {
  const start = branded.indexOf(title);
  if (start < 0) return branded;
  const own = title.toLowerCase().split(SEPARATOR);
  /** @param separator Where a part's separator is, seen from the part. */
  function prune(added: string, separator: number): string {
    const tokens = added.split(SEPARATOR);
    for (let at = 0; at < tokens.length; at += 2)
      if (tokens[at] && own.includes(`${tokens[at]}`.toLowerCase()))
        tokens[at] = tokens[at + separator] = "";
    return tokens.join("");
  }
  return prune(branded.slice(0, start), 1) + title + prune(branded.slice(start + title.length), -1);
}
