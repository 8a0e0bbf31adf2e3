import { all, comparable, first, isIndexable, type PageFacts } from "../document/page-facts.js";
import type { Tag } from "../document/read-html.js";
import { advise, at, quote, type Fault, type PageRule } from "./rule.js";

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
/**
 * The tags that crawlers read only in the head. They read robots tags and JSON-LD in the body too.
 */
const HEAD_ONLY = /^(title|description|canonical|hreflang|og:.*|twitter:.*)$/;
/** Without one of these, a search result or a preview is wrong. */
const ESSENTIAL = /^(title|description|canonical|hreflang|og:(title|image))$/;

function keysOf(tags: Tag[]): string {
  return [...new Set(tags.map(({ key }) => key))].join(", ");
}

/**
 * A fault for each tag that the head has more than once. Copies with equal values are only a
 * warning.
 */
function repeats(page: PageFacts, describe: (key: string, values: string) => string): Fault[] {
  return ONCE.flatMap((key) => {
    const tags = all(page, key).filter(({ inHead }) => inHead);
    const spell = ({ value }: Tag): string =>
      (/canonical|url/.test(key) && comparable(value, page.url)) || value.replace(/\s+/g, " ");
    const [one, ...others] = tags;
    const different = one && others.find((tag) => tag.value && spell(tag) !== spell(one));
    if (!one || !others[0]) return [];
    const values = different
      ? `as ${quote(one.value)} and ${quote(different.value)}`
      : "with the same value";
    return at(different ?? others[0], describe(key, values), {
      subject: key,
      severity: different && ESSENTIAL.test(key) ? "error" : "warning",
    });
  });
}

function tooLong(page: PageFacts, key: string, limit: number): Fault | false {
  const [tag] = all(page, key);
  const { length } = [...(tag?.value ?? "")];
  return (
    !!tag &&
    length > limit &&
    at(tag, `The ${key} has ${length} characters and will be cut. Keep it within ${limit}.`)
  );
}

export const CUT_RULE: PageRule = {
  id: "page-too-large",
  severity: "error",
  check: ({ cutAt, bodyLine }) =>
    !!cutAt && {
      message: `The page is over ${cutAt} bytes, and ${bodyLine ? "the rest was not read" : "its head does not end within that limit"}. Googlebot reads only the first 2 MB. Move inline data and styles out of the HTML.`,
      element: bodyLine ? "<body>" : "<head>",
      severity: bodyLine ? "warning" : "error",
    },
};

function conflictRemedy(key: string): string {
  const ofRoute = /title|description/.test(key)
    ? "set `routeTags: true` on the site"
    : "move it to the route's `handle.seo`";
  return `If a route renders the tag itself, ${ofRoute}. If <Meta /> does, remove <Meta /> and set \`routeMeta: true\` at the root.`;
}

export const TAG_RULES: PageRule[] = [
  {
    id: "title-missing",
    severity: "error",
    check: (page) =>
      !all(page, "title").length &&
      `The page has no <title>. ${advise(page, "Set `title`, or `defaultTitle` at the root. With `routeTags`, each page needs its own.", "Add one to the head.")}`,
  },
  {
    id: "description-missing",
    severity: "warning",
    check: (page) =>
      isIndexable(page) &&
      !first(page, "description") &&
      `The page has no description. ${advise(page, "Set `description`.", 'Add <meta name="description">.')}`,
  },
  {
    id: "tag-empty",
    severity: "error",
    check: (page) =>
      page.tags
        // An empty tag beside one that has a value is reported as a duplicate instead.
        .filter(({ key, value }) => !value && NEVER_EMPTY.test(key) && !first(page, key))
        .map((tag) =>
          at(tag, `The ${tag.key} tag is empty. Give it a value.`, {
            subject: tag.key,
            severity:
              tag.key === "title" || (isIndexable(page) && /canonical|og:title/.test(tag.key))
                ? "error"
                : "warning",
          }),
        ),
  },
  {
    id: "tag-duplicate",
    severity: "error",
    check: (page) =>
      !page.usesMasthead &&
      repeats(page, (key, values) => `The head has ${key} more than once, ${values}. Keep one.`),
  },
  {
    id: "meta-conflict",
    severity: "error",
    check: (page) =>
      page.usesMasthead &&
      repeats(
        page,
        (key, values) =>
          `<Seo /> and something else both write ${key}, ${values}. ${conflictRemedy(key)}`,
      ),
  },
  {
    id: "tag-outside-head",
    severity: "error",
    check(page) {
      const inside = new Set(page.tags.filter(({ inHead }) => inHead).map(({ key }) => key));
      const lost = page.tags.filter(
        ({ key, inHead }) =>
          !inHead && HEAD_ONLY.test(key) && (key === "hreflang" || !inside.has(key)),
      );
      return (
        lost[0] &&
        at(
          lost[0],
          `These tags are outside the head, where crawlers ignore them: ${keysOf(lost)}. The head ends on line ${page.bodyLine}, at the first text or element that is not allowed in a head. Move the tags above that line.`,
          { severity: lost.some(({ key }) => ESSENTIAL.test(key)) ? "error" : "warning" },
        )
      );
    },
  },
  {
    id: "tag-too-late",
    severity: "warning",
    check(page) {
      const late = page.tags.filter(
        (tag) => tag.late && tag.inHead && tag.key !== "hreflang" && HEAD_ONLY.test(tag.key),
      );
      return (
        late[0] &&
        at(
          late[0],
          `These tags come after the first 32 kB, where some link previews stop reading: ${keysOf(late)}. Move them above inline styles and scripts.`,
        )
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
