import { isHreflang, isUnsupported } from "../document/hreflang.js";
import {
  all,
  alternatesOf,
  canonicalOf,
  comparable,
  directives,
  headerCanonicals,
  isAbsolute,
  isIndexable,
  type Alternate,
  type PageFacts,
} from "../document/page-facts.js";
import { advise, at, placeOf, quote, type PageRule, type Place } from "./rule.js";

const LINK_HEADER: Place = { element: "Link header" };

function placeOfAlternate({ tag }: Alternate): Place {
  return tag ? placeOf(tag) : LINK_HEADER;
}

/**
 * The URLs in the page's canonical, hreflang, `og:url` and share image tags, and in its Link
 * header.
 */
function ownUrls(page: PageFacts): Array<{ key: string; href: string; place: Place }> {
  return [
    ...page.tags
      .filter(({ key }) => /^(canonical|hreflang|og:url|og:image|twitter:image)$/.test(key))
      .map((tag) => ({ key: tag.key, href: tag.value, place: placeOf(tag) })),
    ...headerCanonicals(page).map((href) => ({ key: "canonical", href, place: LINK_HEADER })),
  ];
}

export const INDEXING_RULES: PageRule[] = [
  {
    id: "canonical-missing",
    severity: "warning",
    check: (page) =>
      isIndexable(page) &&
      !all(page, "canonical").length &&
      !canonicalOf(page) &&
      `The page names no canonical URL. ${advise(page, "Give the site an `origin`.", 'Add <link rel="canonical">, with only rel and href.')}`,
  },
  {
    id: "canonical-relative",
    severity: "error",
    check: (page) =>
      ownUrls(page)
        .filter(({ key, href }) => key === "canonical" && href && !isAbsolute(href))
        .map(({ href, place }) => ({
          ...place,
          message: `The canonical ${quote(href)} is not an absolute http(s) URL. Write it with its scheme and host.`,
        })),
  },
  {
    id: "canonical-header-mismatch",
    severity: "error",
    check: (page) =>
      headerCanonicals(page)
        .filter((href) => comparable(href, page.url) !== canonicalOf(page))
        .map((href) => ({
          ...LINK_HEADER,
          message: `The Link header names ${quote(href)}, but the canonical is ${canonicalOf(page)}. Make them the same.`,
        })),
  },
  {
    id: "canonical-og-url-mismatch",
    severity: "warning",
    check(page) {
      const canonical = canonicalOf(page);
      const [tag] = all(page, "og:url");
      return (
        !!(canonical && tag && isAbsolute(tag.value)) &&
        comparable(tag.value) !== canonical &&
        at(
          tag,
          `og:url is ${quote(tag.value)}, but the canonical is ${canonical}. Make them the same.`,
        )
      );
    },
  },
  {
    id: "origin-wrong",
    severity: "error",
    check(page) {
      const wrong = ownUrls(page).filter(({ key, href }) =>
        page.isWrongOrigin?.(href, key === "canonical" ? page.url : undefined),
      );
      const [one] = wrong;
      return (
        one && {
          ...one.place,
          message: `${new URL(one.href).origin} is not the public origin, but the page uses it in: ${[...new Set(wrong.map(({ key }) => key))].join(", ")}. ${advise(page, "Set the site's `origin`, or the variable ORIGIN.", "Build these URLs from the public origin.")} If that origin is intended, pass it as --allow-origin.`,
        }
      );
    },
  },
  {
    id: "robots-conflict",
    severity: "error",
    check(page) {
      const general = directives(page, "robots");
      const google = directives(page, "googlebot");
      const [tag] = [...all(page, "robots"), ...all(page, "googlebot")];
      // A `googlebot` rule that is stricter than `robots` is deliberate. A laxer one has no effect,
      // so it is reported.
      return ["index", "follow"]
        .filter(
          (rule) =>
            (general.has(`no${rule}`) && (general.has(rule) || general.has("all"))) ||
            (google.has(rule) && (general.has(`no${rule}`) || google.has(`no${rule}`))),
        )
        .map((rule) => ({
          ...(tag ? placeOf(tag) : { element: "X-Robots-Tag header" }),
          subject: rule,
          message: `The robots tags and header say both "${rule}" and "no${rule}", and crawlers obey the stricter one. Remove the one that you do not intend.`,
        }));
    },
  },
  {
    id: "hreflang-invalid",
    severity: "error",
    check(page) {
      const seen = new Map<string, string | undefined>();
      return alternatesOf(page).map((link) => {
        const { language, href } = link;
        const earlier = seen.get(language.toLowerCase()) ?? comparable(href);
        seen.set(language.toLowerCase(), earlier);
        const message = !isHreflang(language)
          ? `Google does not accept hreflang ${quote(language)}. Use a language, or a language and country, such as "en" or "en-GB".`
          : !isAbsolute(href)
            ? `The hreflang URL ${quote(href)} is not absolute. Write it with its scheme and host.`
            : earlier !== comparable(href) &&
              `hreflang ${quote(language)} names two URLs. Keep one.`;
        return (
          message && {
            ...placeOfAlternate(link),
            message,
            subject: language,
            severity: isUnsupported(language) ? "warning" : "error",
          }
        );
      });
    },
  },
  {
    id: "hreflang-self-missing",
    severity: "error",
    check(page) {
      const links = alternatesOf(page);
      const self = canonicalOf(page) ?? comparable(page.url);
      return (
        self &&
        links[0] &&
        isIndexable(page) &&
        // Google reads hreflang links only on the canonical page.
        (comparable(page.url) ?? self) === self &&
        // A relative link in a saved file might be the page's own.
        !links.some(
          ({ href }) => (comparable(href, page.url) ?? comparable(href, self)) === self,
        ) && {
          ...placeOfAlternate(links[0]),
          message: `The hreflang links leave out the page itself. Add one for ${self}.`,
        }
      );
    },
  },
];
