import {
  all,
  canonicalOf,
  comparable,
  directives,
  first,
  headerCanonicals,
  isIndexable,
} from "../document/page-facts.js";
import { quote, type PageRule } from "./rule.js";

function isAbsolute(href: string): boolean {
  return /^https?:\/\//i.test(href) && !!comparable(href);
}

const names = {
  language: new Intl.DisplayNames("en", { type: "language", fallback: "none" }),
  script: new Intl.DisplayNames("en", { type: "script", fallback: "none" }),
  region: new Intl.DisplayNames("en", { type: "region", fallback: "none" }),
};

/** ISO 639-1, then optionally ISO 15924 and ISO 3166-1 alpha-2. */
function isHreflang(code: string): boolean {
  const [, language, script, region] =
    /^([A-Z]{2})(?:-([A-Z]{4}))?(?:-([A-Z]{2}))?$/.exec(code.toUpperCase()) ?? [];
  if (!language) return code.toLowerCase() === "x-default";
  return !!(
    names.language.of(language) &&
    (!script || names.script.of(script.replace(/\B.+/, (rest) => rest.toLowerCase()))) &&
    (!region || (names.region.of(region) && !/UK|EU|UN|ZZ/.test(region)))
  );
}

export const INDEXING_RULES: PageRule[] = [
  {
    id: "canonical-missing",
    severity: "warning",
    check: (page) =>
      isIndexable(page) &&
      !all(page, "canonical").length &&
      !canonicalOf(page) &&
      "The page names no canonical address. Set `origin` at the root.",
  },
  {
    id: "canonical-relative",
    severity: "error",
    check: (page) =>
      [first(page, "canonical") ?? [], headerCanonicals(page)]
        .flat()
        .filter((href) => !isAbsolute(href))
        .map(
          (href) =>
            `The canonical ${quote(href)} is no absolute http(s) address. Write it with its scheme and host.`,
        ),
  },
  {
    id: "canonical-header-mismatch",
    severity: "error",
    check: (page) =>
      headerCanonicals(page)
        .filter((href) => comparable(href, page.url) !== canonicalOf(page))
        .map(
          (href) =>
            `The Link header names ${quote(href)}, but the canonical is ${canonicalOf(page)}. Make them the same.`,
        ),
  },
  {
    id: "canonical-og-url-mismatch",
    severity: "error",
    check(page) {
      const canonical = canonicalOf(page);
      const url = first(page, "og:url");
      return (
        canonical &&
        url &&
        comparable(url, page.url) !== canonical &&
        `og:url is ${quote(url)}, but the canonical is ${canonical}. Make them the same.`
      );
    },
  },
  {
    id: "robots-conflict",
    severity: "error",
    check(page) {
      const general = directives(page, "robots");
      const google = directives(page, "googlebot");
      // A stricter rule for Google alone is a choice. A laxer one has no effect.
      return ["index", "follow"]
        .filter(
          (rule) =>
            (general.has(`no${rule}`) && (general.has(rule) || general.has("all"))) ||
            (google.has(rule) && (general.has(`no${rule}`) || google.has(`no${rule}`))),
        )
        .map(
          (rule) =>
            `The robots tags and header say both "${rule}" and "no${rule}", and the stricter wins. Remove the one that is not meant.`,
        );
    },
  },
  {
    id: "hreflang-invalid",
    severity: "error",
    check(page) {
      const seen = new Map<string, string>();
      return all(page, "hreflang").flatMap(({ value, attributes: { hreflang = "" } }) => {
        const earlier = seen.get(hreflang.toLowerCase()) ?? value;
        seen.set(hreflang.toLowerCase(), value);
        if (!isHreflang(hreflang))
          return `Google does not accept hreflang ${quote(hreflang)}. Use a language, or a language and country, such as "en" or "en-GB".`;
        if (!isAbsolute(value))
          return `The hreflang address ${quote(value)} is not absolute. Write it with its scheme and host.`;
        return earlier === value
          ? []
          : `hreflang ${quote(hreflang)} names two addresses. Keep one.`;
      });
    },
  },
  {
    id: "hreflang-self-missing",
    severity: "error",
    check(page) {
      const links = all(page, "hreflang").map(({ value }) => comparable(value, page.url));
      const self = canonicalOf(page) ?? comparable(page.url);
      return (
        self &&
        links.length > 0 &&
        !links.includes(self) &&
        `The hreflang links leave out the page itself. Add one for ${self}.`
      );
    },
  },
];
