import { fields, isObject, list, text } from "../../model/values.js";
import { jsonLdBlocks, subjectsOf, type Subject } from "../document/json-ld.js";
import { all, canonicalOf, comparable, first, type PageFacts } from "../document/page-facts.js";
import { PRODUCT_VALUE_RULE } from "./product-values.js";
import {
  activePrice,
  has,
  isNumber,
  isProductOffer,
  isReference,
  OTHER_TYPES,
  ratingProblem,
  REQUIRED,
  steps,
  type Need,
} from "./rich-results.js";
import { at, quote, type PageRule } from "./rule.js";

function ofType(page: PageFacts, ...wanted: string[]): Subject[] {
  return subjectsOf(page).filter(
    (subject) => subject.types.some((type) => wanted.includes(type)) && !isReference(subject),
  );
}

/**
 * The `subject` that identifies a fault in a snapshot. Microdata faults get a prefix, so that they
 * can be excused against version 1 snapshots, which did not check microdata.
 */
function keyOf(type: string, format: Subject["format"]): string {
  return format === "microdata" ? `microdata ${type}` : type;
}

/**
 * Lists what each subject lacks. Templates leave partial microdata on wrappers and product tiles,
 * which is harmless (`isSpare`) if the page also has a complete item.
 */
function withMissing(
  subjects: Subject[],
  needs: Need[],
): Array<{ subject: Subject; missing: string[]; isSpare: boolean }> {
  const checked = subjects.map((subject) => ({
    subject,
    missing: needs.flatMap((need) => need(subject.node, subject) || []),
  }));
  const hasComplete = checked.some(({ missing }) => missing.length === 0);
  return checked.map((item) => ({
    ...item,
    isSpare: hasComplete && item.subject.format === "microdata",
  }));
}

function isHome(page: PageFacts): boolean {
  return /^https?:\/\/[^/]+\/$/.test(canonicalOf(page) ?? comparable(page.url) ?? "");
}

const KNOWN_TYPES = new Map(
  [...REQUIRED.keys(), ...OTHER_TYPES].map((type) => [type.toLowerCase(), type]),
);

export const STRUCTURED_DATA_RULES: PageRule[] = [
  {
    id: "json-ld-syntax",
    severity: "error",
    check: (page) =>
      jsonLdBlocks(page).map(
        ({ tag, error, data }) =>
          error &&
          at(
            tag,
            `A JSON-LD block ${data ? "is not strict JSON" : "does not parse"}: ${error}. Write it with JSON.stringify, not by hand.`,
            {
              severity: data ? "warning" : "error",
            },
          ),
      ),
  },
  {
    id: "json-ld-invalid",
    severity: "error",
    check: (page) => [
      ...jsonLdBlocks(page).map(
        ({ tag, data }) =>
          list(data).some(
            (node) =>
              isObject(node) &&
              !node["@context"] &&
              /^\w+(,|$)/.test(
                list(node["@graph"] ? "Graph" : node["@type"])
                  .map(text)
                  .join(),
              ),
          ) &&
          at(
            tag,
            'A JSON-LD block has no "@context", so its types mean nothing. Add "@context": "https://schema.org".',
            { subject: "@context" },
          ),
      ),
      ...subjectsOf(page).flatMap(({ types, tag, format }) =>
        types.map((type) => {
          const meant = KNOWN_TYPES.get(type.toLowerCase());
          return (
            meant &&
            meant !== type &&
            at(tag, `schema.org has no type ${quote(type)}. Write "${meant}".`, {
              subject: keyOf(type, format),
            })
          );
        }),
      ),
      ...ofType(page, "AggregateRating").map(({ node, tag, format }) => {
        const problem = ratingProblem(node);
        return (
          problem &&
          at(tag, `The AggregateRating in ${format} ${problem}. Fix it, or leave it out.`, {
            subject: keyOf("AggregateRating", format),
          })
        );
      }),
    ],
  },
  {
    id: "json-ld-incomplete",
    severity: "error",
    check: (page) =>
      [...REQUIRED].flatMap(([type, needs]) =>
        withMissing(ofType(page, type), needs).map(
          ({ subject, missing, isSpare }) =>
            missing[0] &&
            at(
              subject.tag,
              `Google requires the ${type} in ${subject.format} to have ${missing.join(", and ")}. Add it.`,
              { subject: keyOf(type, subject.format), severity: isSpare ? "warning" : "error" },
            ),
        ),
      ),
  },
  {
    id: "json-ld-recommended",
    severity: "warning",
    check: (page) => [
      ...ofType(page, "Product").map(
        ({ node, tag, format, parent }) =>
          has(node.offers) &&
          !has(node.image) &&
          !has(parent?.node.image) &&
          at(
            tag,
            `The Product in ${format} has no image, so it cannot be a merchant listing. Add one.`,
          ),
      ),
      ...ofType(page, "Offer")
        .filter(isProductOffer)
        .flatMap(({ node, tag, format }) => [
          !has(activePrice(node).priceCurrency) &&
            at(
              tag,
              `An Offer in ${format} has no priceCurrency, so it cannot be a merchant listing. Add it.`,
            ),
          // Allow 36 hours, since the date may have no time or time zone.
          Date.parse(text(node.priceValidUntil) ?? "") < Date.now() - 36 * 3600_000 &&
            at(
              tag,
              "An Offer's priceValidUntil is past, so Google may hide the listing. Give a later date, or none.",
            ),
        ]),
      ...ofType(page, "BreadcrumbList").map(
        ({ node, tag }) =>
          steps(node).length < 2 &&
          at(
            tag,
            "Google does not show a BreadcrumbList with fewer than two items. Add the parent page, or remove the list.",
          ),
      ),
      ...(isHome(page) ? ofType(page, "WebSite") : []).map(
        ({ node, tag }) =>
          !(has(node.name) && has(node.url)) &&
          at(
            tag,
            "Google takes the site's name from the home page's WebSite, which needs a name and a url. Add them.",
          ),
      ),
    ],
  },
  PRODUCT_VALUE_RULE,
  {
    id: "price-mismatch",
    severity: "error",
    check(page) {
      const [tag] = [...all(page, "product:price:amount"), ...all(page, "og:price:amount")];
      const currency = first(page, "product:price:currency") ?? first(page, "og:price:currency");
      if (!tag || !isNumber(tag.value)) return;
      const price = Number(tag.value);
      const subjects = ofType(page, "Offer", "AggregateOffer");
      // Prefer JSON-LD offers. On a page with both formats, the microdata often describes other
      // products.
      const format = subjects[0]?.format;
      const offers = subjects
        .filter((subject) => subject.format === format)
        .flatMap(({ node }) => [activePrice(node), ...list(node.priceSpecification).map(fields)])
        .filter((offer) => isNumber(offer.price ?? offer.lowPrice));
      const agrees = offers.some(
        (offer) =>
          (!currency ||
            typeof offer.priceCurrency !== "string" ||
            offer.priceCurrency.toUpperCase() === currency.toUpperCase()) &&
          price >= Number(offer.lowPrice ?? offer.price) &&
          price <= Number(offer.highPrice ?? offer.price ?? Infinity),
      );
      return (
        offers.length > 0 &&
        !agrees &&
        at(
          tag,
          `Open Graph says ${quote(`${tag.value} ${currency ?? ""}`.trim())}, and no offer in ${format} has that price. Write both from the same data.`,
          { subject: format === "microdata" ? keyOf("Offer", format) : undefined },
        )
      );
    },
  },
];
