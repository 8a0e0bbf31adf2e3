/** Directives for the robots tag and the `X-Robots-Tag` header. Each flag defaults to `false`. */
export interface Robots {
  /** Keep the page out of search results. */
  noIndex?: boolean | null;
  /** Do not follow its links. */
  noFollow?: boolean | null;
  /** Both `noIndex` and `noFollow`. */
  none?: boolean | null;
  /** No limits. It cannot undo another directive. */
  all?: boolean | null;
  /** Keep no cached copy. */
  noArchive?: boolean | null;
  /** Do not index its images. */
  noImageIndex?: boolean | null;
  /** Show no text or video extract. */
  noSnippet?: boolean | null;
  /** Offer no translation. */
  noTranslate?: boolean | null;
  /** With `noIndex`: index the content where another page embeds it. */
  indexIfEmbedded?: boolean | null;
  /** The largest image to show. */
  maxImagePreview?: "none" | "standard" | "large" | null;
  /** Characters to show: 0 for none, -1 for no limit. */
  maxSnippet?: number | null;
  /** Seconds to show: 0 for a still, -1 for no limit. */
  maxVideoPreview?: number | null;
  /** Drop the page from results after this time. */
  unavailableAfter?: Date | string | null;
}
