import { all, first, isIndexable, shareImageOf, type PageFacts } from "../document/page-facts.js";
import { quote, type PageRule } from "./rule.js";

const OPEN_GRAPH = /^(og|article|book|profile|product|music|video|fb):/;

/** What a type is of little use without. The protocol itself requires none of it. */
const EXPECTED: Record<string, string[] | undefined> = {
  product: ["product:price:amount", "product:price:currency"],
  article: ["article:published_time"],
};

function measured({
  image,
}: PageFacts): { bytes: number; width: number; height: number } | undefined {
  return image && "bytes" in image ? image : undefined;
}

function isSmaller(page: PageFacts, width: number, height: number): boolean {
  const image = measured(page);
  return !!image && (image.width < width || image.height < height);
}

function size(page: PageFacts): string {
  return `${measured(page)?.width}×${measured(page)?.height}`;
}

function kilobytes(page: PageFacts): number {
  return (measured(page)?.bytes ?? 0) / 1000;
}

export const SHARING_RULES: PageRule[] = [
  {
    id: "og-name-attribute",
    severity: "error",
    check({ tags }) {
      const wrong = tags
        .filter(({ key, attributes }) => OPEN_GRAPH.test(key) && !attributes.property)
        .map(({ key }) => key);
      return (
        wrong.length > 0 &&
        `Written with \`name\`: ${[...new Set(wrong)].join(", ")}. Open Graph needs \`property\`.`
      );
    },
  },
  {
    id: "og-incomplete",
    severity: "error",
    check(page) {
      const missing = ["og:title", "og:type", "og:url"].filter((key) => !all(page, key).length);
      const isUsed = page.tags.some(({ key }) => key.startsWith("og:"));
      return (
        isUsed &&
        isIndexable(page) &&
        missing.length > 0 &&
        `Open Graph requires ${missing.join(", ")}. Add what is missing.`
      );
    },
  },
  {
    id: "og-type-incomplete",
    severity: "warning",
    check(page) {
      const type = first(page, "og:type") ?? "";
      const expected = Object.hasOwn(EXPECTED, type) ? EXPECTED[type] : undefined;
      // Many shops write the price under `og:`.
      const missing = expected?.filter(
        (key) => !first(page, key) && !first(page, key.replace("product:", "og:")),
      );
      return (
        !!missing?.length &&
        `The type "${type}" is expected to have ${missing.join(", ")}. Add it in \`openGraph\`.`
      );
    },
  },
  {
    id: "share-image-missing",
    severity: "error",
    check: (page) =>
      isIndexable(page) &&
      !all(page, "og:image").length &&
      !shareImageOf(page) &&
      "The page has no og:image, so its links show no picture. Set `shareImage: true` or `media`.",
  },
  {
    id: "share-image-broken",
    severity: "error",
    check(page) {
      const href = shareImageOf(page);
      if (!href) return;
      const problem = /^https?:\/\//i.test(href)
        ? page.image && "problem" in page.image && page.image.problem
        : "it is no absolute http(s) address";
      return (
        problem &&
        `The share image ${quote(href)} cannot be shown: ${problem}. Point og:image to a picture that answers 200.`
      );
    },
  },
  {
    id: "share-image-blocked",
    severity: "error",
    check: (page) =>
      page.image &&
      "blocked" in page.image &&
      `robots.txt keeps link previews from ${quote(shareImageOf(page) ?? "")}. Allow its path.`,
  },
  {
    id: "share-image-too-small",
    severity: "error",
    check: (page) =>
      isSmaller(page, 200, 200) &&
      `The share image is ${size(page)}, under Facebook's least of 200×200. Use 1200×630.`,
  },
  {
    id: "share-image-small",
    severity: "warning",
    check: (page) =>
      !isSmaller(page, 200, 200) &&
      isSmaller(page, 600, 315) &&
      `The share image is ${size(page)}. Under 600×315 it is shown as a thumbnail. Use 1200×630.`,
  },
  {
    id: "share-image-too-heavy",
    severity: "error",
    check: (page) =>
      kilobytes(page) >= 5000 && "The share image is over X's limit of 5 MB. Keep it under 600 kB.",
  },
  {
    id: "share-image-heavy",
    severity: "warning",
    check: (page) =>
      kilobytes(page) >= 600 &&
      kilobytes(page) < 5000 &&
      `The share image has ${Math.round(kilobytes(page))} kB. WhatsApp shows none over 600 kB. Save it as a JPEG, or smaller.`,
  },
];
