import type { UrlPolicy } from "../../model/url-policy.js";
import type { Descriptor } from "../../model/config/seo-config.js";
import { isUnsafe } from "../read/plain-json.js";
import { mergeMeta } from "../merge/descriptors.js";
import type { Merged } from "../merge/merge-layers.js";
import type { MediaKind, MediaTag } from "../resolve/media.js";
import type { Page } from "../resolve/page.js";
import { fields, list, text, type Fields } from "../../model/values.js";
import { robotsContent } from "./robots.js";
import { addSocialTags } from "./social.js";

interface TagSource {
  merged: Merged;
  page: Page;
  site: UrlPolicy;
  media: Record<MediaKind, MediaTag[]>;
  /** The card's JSON. */
  card: string | undefined;
  graph: Fields[];
}

const VERIFICATION: Record<string, string> = {
  google: "google-site-verification",
  bing: "msvalidate.01",
  yandex: "yandex-verification",
  pinterest: "p:domain_verify",
  facebook: "facebook-domain-verification",
};

/** The one tag generator. JSON-LD is last: it can be long, and Slack reads only the first 32 kB. */
export function writeTags({
  merged: { config, raw },
  page,
  site,
  media,
  card,
  graph,
}: TagSource): Descriptor[] {
  let tags: Descriptor[] = page.documentTitle ? [{ title: page.documentTitle }] : [];

  function meta(name: string, value: unknown): void {
    const content = text(value);
    if (content) tags.push({ name, content });
  }
  function link(rel: string, href: string | undefined, rest?: Fields): void {
    if (href) tags.push({ tagName: "link", rel, href, ...rest });
  }

  meta("description", page.description);
  link("canonical", page.canonical);
  meta("robots", robotsContent(config.robots, true));
  meta("googlebot", robotsContent(config.googleBot));
  addSocialTags(tags, config, page, site, media);

  if (card) tags.push({ name: "masthead:card", content: card });
  for (const { language, url } of page.alternates) link("alternate", url, { hrefLang: language });
  for (const feed of list(config.feeds)) {
    const { url, type, title } = fields(feed);
    link("alternate", site.absolute(url), {
      type: text(type) ?? "application/rss+xml",
      title: text(title),
    });
  }
  for (const service in config.verification ? VERIFICATION : {}) {
    for (const token of list(fields(config.verification)[service]))
      meta(VERIFICATION[service] as string, token);
  }

  if (raw.size) {
    const safe = [...raw.values()].flat().filter((tag) => !isUnsafe(tag.href));
    // The encoding has to be declared within the first 1,024 bytes.
    tags = mergeMeta(
      raw.get("charset"),
      tags,
      safe.map((tag) => absoluteImage(tag, site)),
    );
  }
  if (graph.length)
    tags.push({ "script:ld+json": { "@context": "https://schema.org", "@graph": graph } });
  return tags;
}

function absoluteImage(tag: Descriptor, site: UrlPolicy): Descriptor {
  return /^(og|twitter):image$/.test(`${tag.property ?? tag.name}`)
    ? { ...tag, content: site.absolute(tag.content) }
    : tag;
}
