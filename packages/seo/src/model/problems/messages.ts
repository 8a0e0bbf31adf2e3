import { fields, list, text } from "../values.js";
import { cutParams } from "./cut-params.js";
import { nearestField } from "./nearest.js";

/** What follows the field's name: what happened, then the remedy. Nothing, if it is not worth saying. */
type Message = (detail: unknown, field: string) => string | false | undefined;

function expected(what: string): Message {
  return (value) => {
    // `null` and a blank string carry no value, so dropping them needs no warning.
    if (value == null || (typeof value === "string" && !text(value))) return;
    return value instanceof Promise
      ? "is a promise, and was ignored. The head cannot wait: await the data in the loader, and do not make this function async."
      : `is ${show(value)}, and was dropped. Give ${what}.`;
  };
}

function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 100));
  if (value instanceof Date) return value.toJSON() ? "a Date" : "an invalid Date";
  if (typeof value === "object") return Array.isArray(value) ? "a list" : "an object";
  return typeof value === "function" ? "a function" : String(value);
}

/**
 * Whether a price's decimals deserve a warning. A database's `48.0000` and floating-point noise do
 * not. `12.000` does, because it may mean twelve thousand.
 */
function hasExtraDecimals(value: unknown, price: string): boolean {
  const isRounded = Math.abs(Number(value) - Number(price)) > 1e-6;
  return isRounded || (/^[1-9]\d{0,2}\.\d{3}$/.test(`${value}`) && !/\.\d{3}$/.test(price));
}

/**
 * Fields that other libraries nest in `openGraph` or `robots`, and Masthead has at the top of a
 * config.
 */
const OUTER_FIELDS: Record<string, string[]> = {
  openGraph: ["media", "url", "siteName", "locale"],
  robots: ["googleBot"],
};

function suggest(known: unknown, field: string): string | undefined {
  const [name = "", parent = ""] = field.split(".").reverse();
  const outer = nearestField(name, OUTER_FIELDS[parent] ?? []);
  if (outer) return `Give \`${outer}\` beside \`${parent}\` instead.`;
  const nearest = nearestField(name, known as string[]);
  return nearest && `Did you mean \`${nearest}\`?`;
}

function alternatives(known: unknown, field: string): string {
  if (!field.includes(".")) return "Remove it. Tags that have no field go in `meta`.";
  const names = list(known);
  return names.length > 10
    ? "Remove it, or write the tag in `meta`."
    : `Remove it, or use one of: ${names.join(", ")}.`;
}

function missing(entry: unknown, field: string): string | undefined {
  const others = Object.keys(fields(entry));
  const meant = others.find((name) => nearestField(name, [field.replace(/.*\./, "")]));
  const remedy = meant
    ? `Rename \`${meant}\` to it.`
    : `Add it: the entry has only ${others.join(", ")}.`;
  if (others.length === 0) return undefined;
  return `is missing, so the entry was dropped. ${remedy}`;
}

// A function, so that a bundler sees that nothing here runs unless it is called.
function messages() {
  return {
    text: expected("a string"),
    flag: expected("true or false"),
    object: expected("an object"),
    function: expected("a function"),
    url: expected('an http(s) URL with its scheme, or a path that starts with "/"'),
    origin: expected('an http(s) URL such as "https://shop.example"'),
    date: expected('a Date, or an ISO 8601 string such as "2026-11-02"'),
    language: expected('a language code such as "en-US"'),
    json: expected("a string, a finite number, a boolean, a Date, a list or an object"),
    directive: expected('a number or a single word, such as 50 or "large"'),
    tagName: (name) =>
      `has a tag whose \`tagName\` is ${show(name)}, and it was dropped. The routers write only "meta" and "link": put it in the root's <head>.`,
    config: expected(
      "an object. A list of configs goes in `seo` itself, not in a function's result",
    ),
    size: expected(
      '"landscape", "square", "portrait", or { width, height } of 200 to 2,000 whole pixels',
    ),
    number: expected("a number"),
    price: expected('a number, or a plain decimal such as "1299.00"'),
    currency: expected('an ISO 4217 code such as "EUR". No price is published without it'),
    unknownCurrency: (code) =>
      !Intl.supportedValuesOf("currency").includes(`${code}`) &&
      `is ${code}, which this runtime does not know as a currency. It was served as it is. Give an ISO 4217 code.`,
    noCurrency: () =>
      'is missing, so the price has none, and Google shows no merchant listing. Give a code such as "EUR".',
    stock: expected("true, false, or a count as a number"),
    count: expected("a whole number"),
    decimals: (detail) => {
      const [value, price, currency] = detail as [unknown, string, string | undefined];
      return (
        hasExtraDecimals(value, price) &&
        `is ${show(value)}, which has more decimals than ${currency ?? "a price"} has, and was read as ${price}. If the dot separates thousands, leave it out.`
      );
    },
    score: (detail) => {
      const [score, best] = detail as [number, number];
      return `is ${score}, on a scale that ends at ${best}, and was dropped. Give the top of the scale as \`rating.best\`.`;
    },
    unrated: () => "is missing, so Google ignores the review. Give a number.",
    noZone: (date) =>
      `is ${date}, with no time zone, so Google assumes its own time zone. Add one, such as "Z" or "+01:00", or give the day alone.`,
    tooMany: (limit) =>
      `has over ${limit} items, so JSON-LD lists ${limit}, with the selected one among them. Pass no more than that, the most important first.`,
    bareProduct: () =>
      "has a Product with no price, rating or review, and Google needs one of the three. Give a `price` and a `currency`, a `rating`, or `reviews`.",
    days: expected("whole days, as a number or as [least, most]"),
    gtin: expected("a GTIN: 8, 12, 13 or 14 digits, with the right check digit"),
    rating: expected("{ value, count }"),
    notOneOf: (detail, field) => {
      const [value, known] = detail as [unknown, string[]];
      return expected(`one of: ${known.join(", ")}`)(value, field);
    },

    toText: (value) => `is of type ${typeof value}, and was converted to text. Give a string.`,
    toFlag: (value) => `is ${show(value)}, and counts as ${!!value}. Give true or false.`,
    toDate: (date) =>
      `is not in ISO 8601, and was read as ${date}. Give a Date, or an ISO 8601 string.`,
    toRobots: () =>
      "is text, and was read as a robots tag. Give an object such as { noIndex: true }.",
    invisible: () =>
      "holds a visual editor's invisible characters, which were removed. Turn stega off for SEO data, or clean it in the loader.",
    unsafe: () =>
      "holds a URL that runs or embeds content, which was dropped. Give an http(s) URL.",
    cycle: () =>
      'refers back to itself or is nested over 100 deep, and was cut there. Link nodes by "@id".',

    unknown: (known, field) =>
      !field.endsWith("__typename") &&
      `is not a known field, and was dropped. ${suggest(known, field) ?? alternatives(known, field)}`,
    // An image or a link from a content system comes with fields of its own.
    extra: (known, field) => {
      const remedy = suggest(known, field);
      return remedy && `is not a known field, and was ignored. ${remedy}`;
    },
    unknownDirective: (known, field) => {
      const limit = /\.(index|follow)$/i.exec(field)?.[1]?.toLowerCase();
      const name = limit === "index" ? "noIndex" : "noFollow";
      const remedy = limit
        ? `Write \`${name}: true\` for no${limit}, and \`${name}: false\` for ${limit}.`
        : (suggest(known, field) ??
          'Write other directives in `meta`, as { name: "robots", content }.');
      return `is not a known field, and is applied only if it restricts crawlers. ${remedy}`;
    },
    limit: (limit, field) =>
      `is ${show(limit)}, which crawlers do not know. Give ${field.endsWith("maxImagePreview") ? '"none", "standard" or "large"' : "a whole number, or -1"}.`,
    resourceSeo: (_, field) =>
      !field.endsWith("__typename") &&
      "is not read: a resource's `seo` gives only `title` and `description`. Pass the rest as a config after the resource's.",
    past: (date) =>
      `is ${date}, which is past, so Google may hide the listing. Give a later date, or none.`,
    afterEnd: (date) => `is ${date}, after \`priceValidUntil\`, and was dropped. Swap the two.`,
    otherCurrency: (currency) =>
      `is in ${currency}, unlike the price, and was dropped. Convert it.`,
    variantQuery: (urls) => {
      const names = cutParams(urls).join(", ");
      return (
        names &&
        `does not hold the request's ${names}, so the card shows the page as if that parameter were absent. If the parameter selects a variant, give each variant its \`url\`.`
      );
    },
    untyped: () => 'has a node with no "@type" or "@id", which search engines ignore. Add one.',
    noRoute: (paths) =>
      `links to ${list(paths).join(", ")}, which no route serves. Add the route, or have \`alternates.url\` return nothing for this page, or set \`alternates: null\` on its route.`,
    notListed: () => "is not among `locales`, so there is no x-default link. Name one of them.",
    threw: (cause) =>
      `threw ${cause}, so the page lacks everything that it would have returned. Make it handle missing data.`,
    unknownValue: (detail) => {
      const [value, known] = detail as [string, string[]];
      return `is ${show(value)}, which crawlers do not know. Use one of: ${known.join(", ")}.`;
    },
    otherType: (type) =>
      `is not a field of the type "${type}", and was dropped. Remove it, or set \`openGraph.type\`.`,
    missing,
    // A content system gives a `url` of `null` for an image that is not there.
    noImageUrl: (image, field) =>
      !("url" in fields(image) || "src" in fields(image)) && missing(image, field),
    template: () => 'has no "%s", so it replaces every title. Add "%s" where the title goes.',

    attribute: (name) =>
      `has a tag whose \`${name}\` cannot be written, and was dropped. Remove it.`,
    repeated: (name) => `has ${name} twice, and only the last was kept. Remove the other.`,
    parentUrl: (name) =>
      `has a ${name} tag that names this route's own URL, so the pages below do not get it. Build it from \`location\`, or move it to the index route.`,
    tagToOmit: expected(
      '"canonical", or the name of an og: or twitter: tag. For a title or a description, set `routeTags`',
    ),
    parentNoIndex: (parent) =>
      `has no robots tag, so the page inherits noindex from the \`meta\` export of "${parent}". With <Meta /> it would not have. Add { name: "robots", content: "index" }, or "noindex" if that is meant.`,
    routeMeta: () =>
      "is exported, but <Seo /> does not write its tags. Set `routeMeta: true` in the root's `handle.seo`, or `false` if you render <Meta /> too.",
    twice: (detail) => {
      const [tag, hasRouteTags] = detail as [string, boolean];
      const remedy = hasRouteTags
        ? "With `routeTags`, a page gives it in one place: a component, `handle.seo` or a `meta` export."
        : "If a route renders its own, set `routeTags: true` on the site.";
      return `has more than one ${tag}. ${remedy}`;
    },
    noTitle: () =>
      "has no <title>, and with `routeTags` it inherits none. Render one in its route, or give it a `title`.",

    noPage: () => "is relative to a page that is not known here, and was dropped. Give a path.",
    moved: (host) =>
      `is on ${host} but has this page's path, so it was taken for \`request.url\` and moved to \`origin\`. Use \`canonical\` to name another site.`,
    cut: (urls, field) => {
      const names = cutParams(urls).join(", ");
      const exact = field === "url" ? ", or give the exact URL as `canonical`" : "";
      return names && `lost the query parameter ${names}. Add it to \`keepParams\`${exact}.`;
    },
  } satisfies Record<string, Message>;
}

export type ProblemKind = keyof ReturnType<typeof messages>;

export function describeProblem(
  kind: ProblemKind,
  field: string,
  detail: unknown,
): ReturnType<Message> {
  const message: Message = messages()[kind];
  return message(detail, field);
}
