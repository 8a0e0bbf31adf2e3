import { isIndexable, type PageFacts } from "../document/page-facts.js";
import { BASIC_RULES } from "./basics.js";
import { INDEXING_RULES } from "./indexing.js";
import type { Finding, PageRule } from "./rule.js";
import { SHARING_RULES } from "./sharing.js";
import { STRUCTURED_DATA_RULES } from "./structured-data.js";
import { CUT_RULE, TAG_RULES } from "./tags.js";

export const PAGE_RULES: PageRule[] = [
  CUT_RULE,
  ...TAG_RULES,
  ...INDEXING_RULES,
  ...SHARING_RULES,
  ...STRUCTURED_DATA_RULES,
  // The basic rules do not apply to noindex pages.
  ...BASIC_RULES.map((rule): PageRule => ({
    ...rule,
    check: (page) => isIndexable(page) && rule.check(page),
  })),
];

/** Runs the rules that need only one page. The inspector and the audit both call it. */
export function checkPage(page: PageFacts): Finding[] {
  // If the size limit cut the head short, any tag may be in the unread part, so only the size is
  // reported.
  const rules = page.cutAt && !page.bodyLine ? [CUT_RULE] : PAGE_RULES;
  return rules.flatMap(({ id, severity, check }) => {
    const findings = new Map<string, Finding>();
    for (const result of [check(page)].flat()) {
      if (!result) continue;
      const fault =
        typeof result === "string"
          ? { message: result, line: page.head?.line, element: "<head>" }
          : result;
      if (!findings.has(fault.message))
        findings.set(fault.message, {
          rule: id,
          url: page.url,
          ...fault,
          severity: fault.severity ?? severity,
        });
    }
    return [...findings.values()];
  });
}
