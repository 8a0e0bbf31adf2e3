import {
  all,
  first,
  isAbsolute,
  isIndexable,
  shareImageTag,
  type MeasuredImage,
  type PageFacts,
} from "../document/page-facts.js";
import { advise, at, quote, type Fault, type PageRule, type Severity } from "./rule.js";

/**
 * The standard Open Graph tags. Sites also use names of their own under these prefixes, which are
 * not checked.
 */
const OPEN_GRAPH =
  /^(og:(title|type|url|description|site_name|locale|image|video|audio)(:(url|secure_url|type|width|height|alt))?|article:(published_time|modified_time|author|section|tag)|product:price:(amount|currency)|fb:app_id)$/;

/** The tags that each `og:type` needs to be useful, though the protocol does not require them. */
const EXPECTED = new Map([
  ["product", ["product:price:amount", "product:price:currency"]],
  ["article", ["article:published_time"]],
]);

function usesOpenGraph({ tags }: PageFacts): boolean {
  return tags.some(({ key }) => key.startsWith("og:"));
}

function aboutImage(page: PageFacts, message: string | false | undefined): Fault | undefined {
  const tag = shareImageTag(page);
  return tag && message ? at(tag, message) : undefined;
}

/** A rule for an image that was fetched and measured. */
function imageRule(
  id: string,
  severity: Severity,
  check: (image: MeasuredImage, size: string) => string | false,
): PageRule {
  return {
    id,
    severity,
    check(page) {
      const { image } = page;
      return (
        image &&
        "bytes" in image &&
        aboutImage(page, check(image, `${image.width}×${image.height}`))
      );
    },
  };
}

const isTiny = ({ width, height }: MeasuredImage): boolean => width < 200 || height < 200;

export const SHARING_RULES: PageRule[] = [
  {
    id: "og-name-attribute",
    severity: "error",
    check(page) {
      const wrong = page.tags.filter(
        ({ key }) =>
          OPEN_GRAPH.test(key) &&
          !all(page, key).some(({ attributes }) =>
            attributes.property?.toLowerCase().includes(key),
          ),
      );
      const keys = [...new Set(wrong.map(({ key }) => key))];
      return (
        wrong[0] &&
        at(
          wrong[0],
          `These Open Graph tags use the attribute "name": ${keys.join(", ")}. Use "property" instead.`,
          {
            severity: keys.includes("og:title") || keys.includes("og:image") ? "error" : "warning",
          },
        )
      );
    },
  },
  {
    id: "og-incomplete",
    severity: "warning",
    check(page) {
      const missing = ["og:title", "og:type", "og:url"].filter((key) => !all(page, key).length);
      return (
        usesOpenGraph(page) &&
        isIndexable(page) &&
        missing.length > 0 &&
        `Open Graph requires ${missing.join(", ")}. ${advise(page, "Add what is missing. A route that renders its own <title> can render og:title beside it.", "Add what is missing.")}`
      );
    },
  },
  {
    id: "og-url-relative",
    severity: "warning",
    check: (page) =>
      all(page, "og:url").map(
        (tag) =>
          tag.value &&
          !isAbsolute(tag.value) &&
          at(
            tag,
            `og:url ${quote(tag.value)} is not an absolute http(s) URL. Write it with its scheme and host.`,
          ),
      ),
  },
  {
    id: "og-type-incomplete",
    severity: "warning",
    check(page) {
      const [tag] = all(page, "og:type");
      // Many shops write the price under `og:`.
      const missing = EXPECTED.get(tag?.value ?? "")?.filter(
        (key) => !first(page, key) && !first(page, key.replace("product:", "og:")),
      );
      return (
        tag &&
        missing?.[0] &&
        at(
          tag,
          `The type "${tag.value}" is expected to have ${missing.join(", ")}. ${advise(page, "Add it in `openGraph`.", "Add what is missing.")}`,
        )
      );
    },
  },
  {
    id: "twitter-card-missing",
    severity: "warning",
    check: (page) =>
      isIndexable(page) &&
      !first(page, "twitter:card") &&
      'The page has no twitter:card, so X and Discord show a small preview at best. Add one, such as "summary_large_image".',
  },
  {
    id: "share-image-missing",
    severity: "warning",
    check: (page) =>
      isIndexable(page) &&
      !all(page, "og:image").length &&
      !shareImageTag(page) &&
      `The page has no og:image, so link previews of it show no image. ${advise(page, "Set `shareImage: true` or `media`.", "Add one of 1200×630.")}`,
  },
  {
    id: "share-image-broken",
    severity: "error",
    check(page) {
      const href = shareImageTag(page)?.value ?? "";
      const cannotShow = (problem: string, remedy: string): Fault | undefined =>
        aboutImage(page, `The share image ${quote(href)} cannot be shown: ${problem}. ${remedy}`);
      if (!isAbsolute(href))
        return cannotShow(
          "it is not an absolute http(s) URL",
          "Write it with its scheme and host.",
        );
      if (page.image && "problem" in page.image)
        return cannotShow(
          page.image.problem,
          "Use the URL of an image that answers with status 200.",
        );
    },
  },
  {
    id: "share-image-blocked",
    severity: "error",
    check: (page) =>
      page.image &&
      "blocked" in page.image &&
      aboutImage(
        page,
        `robots.txt blocks link preview crawlers from the share image ${quote(shareImageTag(page)?.value ?? "")}. Allow its path.`,
      ),
  },
  imageRule(
    "share-image-format",
    "error",
    ({ type }) =>
      type === "image/avif" &&
      "The share image is an AVIF, which X does not show. Serve a JPEG or a PNG.",
  ),
  imageRule(
    "share-image-too-small",
    "error",
    (image, size) =>
      isTiny(image) &&
      `The share image is ${size}, below Facebook's minimum of 200×200. Use 1200×630.`,
  ),
  imageRule(
    "share-image-small",
    "warning",
    (image, size) =>
      !isTiny(image) &&
      (image.width < 600 || image.height < 315) &&
      `The share image is ${size}. Under 600×315 it is shown as a thumbnail. Use 1200×630.`,
  ),
  imageRule(
    "share-image-large",
    "warning",
    ({ width, height }, size) =>
      Math.max(width, height) > 4096 &&
      `The share image is ${size}. X may refuse one over 4096 pixels a side. Use 1200×630.`,
  ),
  imageRule(
    "share-image-too-heavy",
    "error",
    ({ bytes }) =>
      bytes >= 5e6 && "The share image is over X's limit of 5 MB. Keep it under 600 kB.",
  ),
  imageRule(
    "share-image-heavy",
    "warning",
    ({ bytes }) =>
      bytes >= 6e5 &&
      bytes < 5e6 &&
      `The share image is ${Math.round(bytes / 1000)} kB, and WhatsApp shows no image over 600 kB. Save it as a JPEG, or reduce its size.`,
  ),
];
