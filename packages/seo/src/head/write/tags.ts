import type { Descriptor } from "../../model/config/seo-config.js";
import { DEPLOYMENT } from "../../model/deployment.js";
import { list } from "../../model/values.js";
import type { Property, Tag } from "../read/layer.js";
import { STATUS } from "../read/status.js";
import type { Page, PageSummary, Social } from "../resolve/page.js";
import { COMMON_FIELDS, openGraphLocale, propertyName } from "../standards/open-graph.js";
import { CARD, identify, isReplaced } from "../standards/tag-identity.js";
import { VERIFICATION_TAGS } from "../standards/verification.js";
import { robotsContent } from "./robots.js";

/** The page's descriptors. JSON-LD is last: it can be long, and Slack reads only the first 32 kB. */
export function writeTags(page: Page): Descriptor[] {
  const { summary, social, meta, omitted, graph } = page;
  const tags: Descriptor[] = summary.documentTitle ? [{ title: summary.documentTitle }] : [];

  addMeta(tags, "name", "description", summary.description);
  addLink(tags, "canonical", summary.canonical);
  addMeta(tags, "name", "robots", robotsContent(page.robots, true));
  addMeta(tags, "name", "googlebot", robotsContent(page.googleBot));
  if (social) addOpenGraph(tags, social, summary);
  addMeta(tags, "name", "twitter", social?.twitter);
  addMeta(tags, "name", CARD, page.card);
  addMeta(tags, "name", DEPLOYMENT, page.deployment);
  addMeta(tags, "name", STATUS, page.status);
  for (const { language, url } of summary.alternates)
    addLink(tags, "alternate", url, { hrefLang: language });
  for (const { url, type, title } of page.feeds ?? [])
    addLink(tags, "alternate", url, { type, title });
  for (const [service, name] of Object.entries(VERIFICATION_TAGS))
    addMeta(tags, "name", name, page.verification?.[service]);

  const all = meta.length + omitted.length > 0 ? withRawTags(tags, meta, omitted) : tags;
  if (graph.length > 0)
    all.push({ "script:ld+json": { "@context": "https://schema.org", "@graph": graph } });
  return all;
}

function addOpenGraph(tags: Descriptor[], social: Social, summary: PageSummary): void {
  const { openGraph, url, media, facebookAppId } = social;
  const { type } = openGraph;
  const add = (name: string, value?: Property): void => addMeta(tags, "property", name, value);
  const locale = openGraphLocale(summary.locale);
  const otherLocales = new Set(summary.alternates.map(({ language }) => openGraphLocale(language)));
  otherLocales.delete(locale);

  for (const field of COMMON_FIELDS) add(`og:${field}`, openGraph[field]);
  add("og:url", url);
  add("og:site_name", summary.siteName);
  add("og:locale", locale);
  add("og:locale:alternate", list([...otherLocales]));
  for (const wanted of ["image", "video", "audio"]) {
    for (const { kind, ...item } of media) if (kind === wanted) add(`og:${kind}`, item);
  }
  if (type === "payment.link") add("payment:description", openGraph.description);
  for (const field in openGraph) {
    if (openGraph[field] && !COMMON_FIELDS.includes(field))
      add(propertyName(type, field), openGraph[field]);
  }
  add("fb:app_id", facebookAppId);
}

/** Text gives one tag, a list a tag for each item, and an object a tag for each field: `og:image:width`. */
function addMeta(
  tags: Descriptor[],
  attribute: "name" | "property",
  name: string,
  value: Property | undefined,
): void {
  if (!value) return;
  if (typeof value !== "object") {
    tags.push(attribute === "name" ? { name, content: value } : { property: name, content: value });
    return;
  }
  if (Array.isArray(value)) {
    for (const item of value) addMeta(tags, attribute, name, item);
    return;
  }
  // The details of an image that has no URL describe nothing.
  if ("url" in value && !value.url) return;
  // An app card's `url` holds one for each store, so it is a detail like the others.
  const hasOwnUrl = typeof value.url === "string";
  if (hasOwnUrl) addMeta(tags, attribute, name, value.url);
  for (const key in value) {
    if (key !== "url" || !hasOwnUrl) addMeta(tags, attribute, `${name}:${key}`, value[key]);
  }
}

function addLink(tags: Descriptor[], rel: string, href?: string, rest?: Descriptor): void {
  if (href) tags.push({ tagName: "link", rel, href, ...rest });
}

/** Raw tags replace the generated ones that say the same, and keep their own order. */
function withRawTags(generated: Descriptor[], raw: Tag[], omitted: string[]): Descriptor[] {
  const replaced = new Set([...omitted, ...raw.flatMap((tag) => tag.names)]);
  // The encoding has to be declared within the first 1,024 bytes.
  const first = ["<charset>", "<title>"].flatMap((name) =>
    raw.filter((tag) => tag.names[0] === name),
  );
  return [
    ...first.map((tag) => tag.descriptor),
    ...generated.filter((tag) => !isReplaced(identify(tag), replaced)),
    ...raw.filter((tag) => !first.includes(tag)).map((tag) => tag.descriptor),
  ];
}
