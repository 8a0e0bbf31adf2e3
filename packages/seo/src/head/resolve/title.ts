import { valueOf, type Merged } from "../merge/merged.js";
import type { PageSummary } from "./page.js";

/** A raw title is branded already, and the default title is the brand. */
export function resolveTitles(merged: Merged): Pick<PageSummary, "title" | "documentTitle"> {
  const raw = valueOf(merged, "<title>");
  const title = raw ?? merged.title ?? merged.defaultTitle ?? merged.siteName;
  const branded = !raw && merged.title && merged.titleTemplate?.(merged.title);
  return {
    title,
    documentTitle: branded && !repeatsBrand(branded, merged.title) ? branded : title,
  };
}

/** Whether all that the template added was in the title already, as in `Hat | Acme | Acme`. */
function repeatsBrand(branded: string, title = ""): boolean {
  const added = branded.includes(title) ? partsOf(branded.replace(title, "")) : [];
  return !!added[0] && added.every((part) => partsOf(title).includes(part));
}

/** What stands between separators. */
function partsOf(title: string): string[] {
  return title
    .split(/[|·•»–—]|\s[-/]\s|:+\s/)
    .map((part) => part.trim().toLowerCase())
    .filter(Boolean);
}
