import type { PageFacts } from "../document/page-facts.js";
import { INDEXING_RULES } from "./indexing.js";
import type { Finding, PageRule } from "./rule.js";
import { SHARING_RULES } from "./sharing.js";
import { STRUCTURED_DATA_RULES } from "./structured-data.js";
import { TAG_RULES } from "./tags.js";

export const PAGE_RULES: PageRule[] = [
  ...TAG_RULES,
  ...INDEXING_RULES,
  ...SHARING_RULES,
  ...STRUCTURED_DATA_RULES,
];

/** Runs the rules that need only one page. The inspector and the audit both call it. */
export function checkPage(page: PageFacts): Finding[] {
  return PAGE_RULES.flatMap(({ id, severity, check }) =>
    [...new Set([check(page) || []].flat())].map((message) => ({
      rule: id,
      severity,
      url: page.url,
      message,
    })),
  );
}
