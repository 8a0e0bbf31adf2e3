import type { SiteFault } from "../../checks/rules/site-facts.js";

/** What was not checked, for one reason. */
export interface Unchecked {
  reason: Reason;
  count: number;
  message: string;
  /** The first 100 of the URLs. */
  urls: string[];
}

const MESSAGES = {
  "rate-limited": "the site answered 429, even after retries",
  forbidden: "the site answered 401 or 403",
  unreadable: "past a limit of the HTML parser",
  "not-html": "pages that are not served as HTML",
  "max-pages": "past --max-pages",
  "max-sitemaps": "sitemap files past --max-sitemaps",
  "max-time": "past --max-time",
  "max-bytes": "read only up to --max-bytes",
  "robots-txt-size": "robots.txt, which was read only up to 500 KiB",
  "robots-txt": "blocked by robots.txt",
  "out-of-scope": "outside the start path, --include or --exclude",
  "other-origin":
    "on another origin. Use --site if that is this site's public origin, or --allow-origin",
  "image-refused": "images, stylesheets or scripts that the site refused or rate-limited",
  "card-not-live":
    "share images that the image route reads from the live site, which does not have them yet. To check them, start the server with its own address as ORIGIN",
  feed: "linked feeds that were refused, too large, or past the first 20",
  "not-prerendered": "not prerendered, so served by the single-page app's fallback",
  "no-site": "files whose links, images and sitemap need --site",
};

export type Reason = keyof typeof MESSAGES;

const LISTED = 100;

export interface Ledger {
  add(reason: Reason, url: string): void;
  list(): Unchecked[];
}

/** Counts each URL once for a reason. */
export function createLedger(): Ledger {
  const urls = new Map<Reason, Set<string>>();
  return {
    add: (reason, url) => void urls.set(reason, (urls.get(reason) ?? new Set<string>()).add(url)),
    list: () =>
      (Object.keys(MESSAGES) as Reason[]).flatMap((reason) => {
        const all = urls.get(reason);
        return all
          ? {
              reason,
              count: all.size,
              message: MESSAGES[reason],
              urls: [...all].slice(0, LISTED).sort(),
            }
          : [];
      }),
  };
}

export function unreadableFault(url: string, { message }: Error): SiteFault {
  return {
    url,
    element: "<body>",
    message: `The page was not checked: ${message}. Look for unclosed elements in its HTML.`,
  };
}

const BOUND_OPTIONS = {
  "max-pages": "maxPages",
  "max-sitemaps": "maxSitemaps",
  "max-time": "maxTime",
} as const;

export type CrawlBound = keyof typeof BOUND_OPTIONS;

/**
 * The fault for reaching a limit. There is none if the user set the limit, since they then expect a
 * partial audit.
 */
export function boundFault(
  bound: CrawlBound,
  url: string,
  { chosen }: { chosen: Record<(typeof BOUND_OPTIONS)[CrawlBound], boolean> },
): SiteFault[] {
  const left = bound === "max-sitemaps" ? "sitemaps" : "pages";
  const message = `The audit stopped at the default --${bound}, with ${left} left. Raise the limit, or set it explicitly to accept a partial audit.`;
  return chosen[BOUND_OPTIONS[bound]] ? [] : [{ url, message }];
}
