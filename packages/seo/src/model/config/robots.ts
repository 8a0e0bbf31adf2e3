/**
 * Directives for the robots tag and the `X-Robots-Tag` header. They merge one by one with those of
 * parent routes.
 */
export interface Robots {
  /**
   * Keeps the page out of search results. `false` lifts a parent route's `noIndex`.
   * @default false
   */
  noIndex?: boolean | null;
  /** Tells crawlers not to follow the page's links. @default false */
  noFollow?: boolean | null;
  /** Sets both `noIndex` and `noFollow`. @default false */
  none?: boolean | null;
  /**
   * Writes the directive `all`, which sets no limit and does not undo any other directive.
   * @default false
   */
  all?: boolean | null;
  /** Tells search engines to offer no cached copy of the page. @default false */
  noArchive?: boolean | null;
  /** Keeps the page's images out of search results. @default false */
  noImageIndex?: boolean | null;
  /** Tells search engines to show no text extract or video preview of the page. @default false */
  noSnippet?: boolean | null;
  /** Tells search engines to offer no translation of the page. @default false */
  noTranslate?: boolean | null;
  /**
   * Lets Google index the content of a `noIndex` page where another page embeds it.
   * @default false
   */
  indexIfEmbedded?: boolean | null;
  /** The largest image preview that a search result may show. */
  maxImagePreview?: "none" | "standard" | "large" | null;
  /**
   * The most characters that a search result's extract may have: 0 for no extract, -1 for no limit.
   */
  maxSnippet?: number | null;
  /** The most seconds that a video preview may last: 0 for a still image, -1 for no limit. */
  maxVideoPreview?: number | null;
  /** The time after which search engines should drop the page from their results. */
  unavailableAfter?: Date | string | null;
}
