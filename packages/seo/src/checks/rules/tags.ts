import { all, first, isIndexable, type PageFacts } from "../document/page-facts.js";
import type { Tag } from "../document/read-html.js";
import type { PageRule } from "./rule.js";

const ONCE = [
  "title",
  "description",
  "canonical",
  "og:title",
  "og:description",
  "og:url",
  "og:type",
  "twitter:card",
];
const NEVER_EMPTY = /^(title|canonical|og:(title|url|type|image))$/;
/** Robots tags and JSON-LD are read in the body too. */
const HEAD_ONLY = /^(title|description|canonical|hreflang|og:.*|twitter:.*)$/;

function keys(page: PageFacts, test: (tag: Tag) => boolean): string {
  return [...new Set(page.tags.filter(test).map(({ key }) => key))].join(", ");
}

function repeated(page: PageFacts): string {
  return ONCE.filter((key) => all(page, key).length > 1).join(", ");
}

function usesMasthead({ tags }: PageFacts): boolean {
  return tags.some(({ key, attributes }) => key === "masthead:card" || "data-seo" in attributes);
}

function tooLong(page: PageFacts, key: string, limit: number): string | false {
  const { length } = [...(first(page, key) ?? "")];
  return (
    length > limit &&
    `The ${key} has ${length} characters and will be cut. Keep it within ${limit}.`
  );
}

export const TAG_RULES: PageRule[] = [
  {
    id: "title-missing",
    severity: "error",
    check: (page) =>
      !all(page, "title").length &&
      "The page has no <title>. Set `title`, or `defaultTitle` at the root.",
  },
  {
    id: "description-missing",
    severity: "warning",
    check: (page) =>
      isIndexable(page) &&
      !first(page, "description") &&
      "The page has no description. Set `description`.",
  },
  {
    id: "tag-empty",
    severity: "error",
    check(page) {
      const empty = keys(page, ({ key, value }) => !value && NEVER_EMPTY.test(key));
      return empty && `Empty: ${empty}. Give each a value.`;
    },
  },
  {
    id: "tag-duplicate",
    severity: "error",
    check: (page) =>
      !usesMasthead(page) &&
      repeated(page) &&
      `Written more than once: ${repeated(page)}. Keep one of each.`,
  },
  {
    id: "meta-conflict",
    severity: "error",
    check: (page) =>
      usesMasthead(page) &&
      repeated(page) &&
      `<Seo /> and something else, usually <Meta />, both write: ${repeated(page)}. Remove <Meta /> and set \`routeMeta: true\` at the root.`,
  },
  {
    id: "tag-outside-head",
    severity: "error",
    check(page) {
      const outside = keys(page, ({ key, inHead }) => !inHead && HEAD_ONLY.test(key));
      return (
        outside &&
        `Outside the head, where crawlers ignore them: ${outside}. Move them in, above any element that does not belong in a head.`
      );
    },
  },
  {
    id: "tag-too-late",
    severity: "warning",
    check(page) {
      const late = keys(
        page,
        (tag) => tag.late && tag.inHead && tag.key !== "hreflang" && HEAD_ONLY.test(tag.key),
      );
      return (
        late &&
        `Past the first 32 kB, where some link previews stop reading: ${late}. Move them above inline styles and scripts.`
      );
    },
  },
  { id: "title-long", severity: "warning", check: (page) => tooLong(page, "title", 70) },
  {
    id: "description-long",
    severity: "warning",
    check: (page) => tooLong(page, "description", 200),
  },
];
