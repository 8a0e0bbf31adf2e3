import { directives, first, type PageFacts } from "../../checks/document/page-facts.js";

const AGENTS = ["robots", "googlebot"];

function isNoIndex(page: PageFacts): boolean {
  return AGENTS.some((agent) => directives(page, agent).has("noindex"));
}

/**
 * Returns a function that removes a preview deployment's site-wide noindex from a page. The first
 * page shows whether that is in the header, the tags or both. A noindex in the other place is the
 * page's own, and stays.
 */
export function createPreviewLift(): (page: PageFacts) => PageFacts {
  let blanket: { header: boolean; tags: boolean } | undefined;
  return (page) => {
    blanket ??= {
      header: isNoIndex({ ...page, tags: [] }),
      tags: isNoIndex({ ...page, robotsHeader: null }),
    };
    // Masthead marks the pages that are noindex when live too.
    const keepsTags = !blanket.tags || first(page, "masthead:site")?.includes('"ownNoIndex":true');
    return {
      ...page,
      robotsHeader: blanket.header ? null : page.robotsHeader,
      tags: keepsTags ? page.tags : page.tags.filter(({ key }) => !AGENTS.includes(key)),
    };
  };
}
