// https://developers.google.com/search/docs/crawling-indexing/robots-meta-tag
import type { Robots } from "../../model/config/robots.js";

/** Each field's directive. One that ends in a colon takes a value. */
export const DIRECTIVES: Record<keyof Robots, string> = {
  noIndex: "noindex",
  noFollow: "nofollow",
  none: "none",
  all: "all",
  noArchive: "noarchive",
  noImageIndex: "noimageindex",
  noSnippet: "nosnippet",
  noTranslate: "notranslate",
  indexIfEmbedded: "indexifembedded",
  maxImagePreview: "max-image-preview:",
  maxSnippet: "max-snippet:",
  maxVideoPreview: "max-video-preview:",
  unavailableAfter: "unavailable_after: ",
};

/** The directives of a robots tag that lift a parent's limits. */
export const LIFTS: ReadonlyMap<string, string[]> = new Map([
  ["index", ["noindex"]],
  ["follow", ["nofollow"]],
  ["all", ["noindex", "nofollow"]],
]);
