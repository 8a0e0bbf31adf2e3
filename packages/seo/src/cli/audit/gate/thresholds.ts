/** How large a loss must be to fail a release. Users can set each. */
export const THRESHOLDS = {
  /** A loss on fewer pages passes, unless those are the whole site. */
  minPages: 3,
  /** A loss on this many fails, however large the site is. */
  maxPages: 5000,
  /** A loss fails on this percentage of all the pages that were compared. */
  sitePercent: 20,
  /**
   * A loss fails on this percentage of the pages that had the lost thing, in one section or in the
   * whole site.
   */
  sectionPercent: 80,
  /** How much of its text a page must lose for that to count. */
  textPercent: 70,
};

export type Thresholds = typeof THRESHOLDS;
