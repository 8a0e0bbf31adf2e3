import type { Descriptor } from "../../model/config/seo-config.js";
import { list } from "../../model/values.js";
import type { Property } from "../read/layer.js";
import type { Page, Social } from "../resolve/page.js";
import { COMMON_FIELDS, openGraphLocale, propertyName } from "../standards/open-graph.js";
import { identify, isReplaced } from "../standards/tag-identity.js";
import { VERIFICATION_TAGS } from "../standards/verification.js";
import { robotsContent } from "./robots.js";

/** The page's descriptors. JSON-LD is last: it can be long, and Slack reads only the first 32 kB. */
export function writeTags(page: Page): Descriptor[] {
  const { summary, social, meta, graph } = page;
  const tags: Descriptor[] = summary.documentTitle ? [{ title: summary.documentTitle }] : [];

  function add(attribute: "name" | "property", name: string, value: Property | undefined): void {
    for (const item of list(value)) {
      if (typeof item !== "object") {
        if (item) tags.push({ [attribute]: name, content: item });
      } else if (!Array.isArray(item) && (item.url || !("url" in item))) {
        // An app card's `url` holds one for each store, so it is a detail like the others.
        if (typeof item.url === "string") add(attribute, name, item.url);
        for (const key in item)
          if (key !== "url" || typeof item.url !== "string")
            add(attribute, `${name}:${key}`, item[key]);
      }
    }
  }

  function link(rel: string, href: string | undefined, rest?: Descriptor): void {
    if (href) tags.push({ tagName: "link", rel, href, ...rest });
  }

  function addOpenGraph({ openGraph, url, media, facebookAppId }: Social): void {
    const { type } = openGraph;
    const property = (name: string, value?: Property): void => add("property", name, value);
    const locale = openGraphLocale(summary.locale);
    const others = new Set(summary.alternates.map(({ language }) => openGraphLocale(language)));
    others.delete(locale);

    for (const field of COMMON_FIELDS) property(`og:${field}`, openGraph[field]);
    property("og:url", url);
    property("og:site_name", summary.siteName);
    property("og:locale", locale);
    property("og:locale:alternate", list([...others]));
    for (const wanted of ["image", "video", "audio"])
      for (const { kind, ...item } of media) if (kind === wanted) property(`og:${kind}`, item);
    if (type === "payment.link") property("payment:description", openGraph.description);
    for (const field in openGraph)
      if (!COMMON_FIELDS.includes(field)) property(propertyName(type, field), openGraph[field]);
    property("fb:app_id", facebookAppId);
  }

  add("name", "description", summary.description);
  link("canonical", summary.canonical);
  add("name", "robots", robotsContent(page.robots, true));
  add("name", "googlebot", robotsContent(page.googleBot));
  if (social) addOpenGraph(social);
  add("name", "twitter", social?.twitter);
  add("name", "masthead:card", page.card);
  for (const { language, url } of summary.alternates)
    link("alternate", url, { hrefLang: language });
  for (const { url, type, title } of page.feeds ?? []) link("alternate", url, { type, title });
  for (const service in VERIFICATION_TAGS)
    add("name", VERIFICATION_TAGS[service] as string, page.verification?.[service]);

  const replaced = new Set(meta.flatMap((tag) => tag.names));
  // The encoding has to be declared within the first 1,024 bytes.
  const isFirst = ({ names }: Page["meta"][number]): boolean =>
    /^<(charset|title)>/.test(`${names}`);
  return [
    ...meta.filter(isFirst).map((tag) => tag.descriptor),
    ...(meta[0] ? tags.filter((tag) => !isReplaced(identify(tag), replaced)) : tags),
    ...meta.filter((tag) => !isFirst(tag)).map((tag) => tag.descriptor),
    ...(graph[0]
      ? [{ "script:ld+json": { "@context": "https://schema.org", "@graph": graph } }]
      : []),
  ];
}
