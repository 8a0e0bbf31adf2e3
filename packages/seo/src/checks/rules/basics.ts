import { first, fragmentOf } from "../document/page-facts.js";
import { at, quote, type PageRule } from "./rule.js";

function andMore(count: number): string {
  return count > 1 ? `, and ${count - 1} more` : "";
}

export const BASIC_RULES: PageRule[] = [
  {
    id: "lang-missing",
    severity: "warning",
    check({ root }) {
      const lang = root?.attributes.lang?.trim();
      const problem = lang
        ? !/^[a-z]{2,3}(-[a-z\d]{1,8})*$/i.test(lang) && `has the invalid lang ${quote(lang)}`
        : "has no lang";
      return (
        root &&
        problem &&
        at(root, `<html> ${problem}. Give the page's language, such as lang="en".`)
      );
    },
  },
  {
    id: "viewport-missing",
    severity: "warning",
    check: (page) =>
      !/width|initial-scale/i.test(first(page, "viewport") ?? "") &&
      'The page has no viewport tag, so phones show it zoomed out. Add <meta name="viewport" content="width=device-width, initial-scale=1">.',
  },
  {
    id: "h1-missing",
    severity: "warning",
    check: (page) =>
      !page.hasHeading &&
      !page.cutAt && {
        element: "<body>",
        message: "The page has no <h1>. Give it a main heading.",
      },
  },
  {
    id: "image-alt-missing",
    severity: "warning",
    check({ images }) {
      const bare = images.filter(
        ({ attributes }) =>
          !["alt", "aria-label", "aria-labelledby", "title", "hidden"].some(
            (name) => name in attributes,
          ) &&
          attributes["aria-hidden"] !== "true" &&
          !/^(none|presentation)$/.test(attributes.role ?? ""),
      );
      return (
        bare[0] &&
        at(
          bare[0],
          `This image has no alt${andMore(bare.length)}. Describe it, or give alt="" if it is decoration.`,
        )
      );
    },
  },
  {
    id: "fragment-broken",
    severity: "warning",
    check: ({ links, ids, base, cutAt }) =>
      // With a <base>, "#a" points to another page. On a truncated page, the id may be in the
      // unread part.
      (base || cutAt ? [] : links).map((link) => {
        const href = link.attributes.href?.trim() ?? "";
        const names = href[0] === "#" ? fragmentOf(href) : [];
        return (
          names[0] &&
          !names.some((name) => ids.has(name)) &&
          at(
            link,
            `The link ${quote(href)} points to an id that no element on the page has. Add the id, or fix the link.`,
            { subject: href },
          )
        );
      }),
  },
];
