import type { SiteFault } from "../../../checks/rules/site-facts.js";
import type { AuditResult } from "../result.js";

/**
 * The 401, 403 and 429 answers that fail the audit. A 429 always does. A few links to pages behind
 * a login are normal, so a 401 or 403 does only if the sitemap lists the page, or if there are at
 * least three and they exceed a tenth of the pages that were read.
 */
export function refusalFaults({ site: { visits, listed }, pages }: AuditResult): SiteFault[] {
  const forbidden = [...visits.values()].filter(
    ({ status }) => status === 401 || status === 403,
  ).length;
  const isShutOut = forbidden >= 3 && forbidden > pages / 10;
  return [...visits].flatMap(([url, { status }]) => {
    const advice =
      status === 429
        ? "Lower --concurrency, or exempt the audit from the rate limit."
        : (status === 401 || status === 403) &&
          (isShutOut || listed.has(url)) &&
          "Give the audit access with --header, or leave the page out with --exclude.";
    return advice
      ? { url, message: `The page was not checked: it answers ${status}. ${advice}` }
      : [];
  });
}
