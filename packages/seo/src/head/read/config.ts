import { report } from "../../model/problems/report.js";
import { parseOrigin } from "../../model/url-policy.js";
import { fields, isRecord } from "../../model/values.js";
import { VERIFICATION_TAGS } from "../standards/verification.js";
import { alternates } from "./alternates.js";
import { readDescriptors } from "./descriptors.js";
import { json, jsonLd } from "./json.js";
import type { JsonObject, Layer, LayerFields, LayerRoute, ShareImageFields } from "./layer.js";
import { media } from "./media.js";
import {
  callback,
  entry,
  flag,
  isBlank,
  language,
  many,
  scalar,
  shape,
  text,
  url,
  type Parser,
} from "./parsers.js";
import { robots } from "./robots.js";
import { openGraph, twitter } from "./social.js";

const origin: Parser<string> = (value, field) => {
  const href = scalar(value, field);
  return parseOrigin(href) ? href : report("origin", field, href);
};

const titleTemplate: Parser<LayerFields["titleTemplate"]> = (value, field) => {
  if (typeof value === "function") return callback(text)(value, field);
  const parts = text(value, field)?.split("%s");
  if (parts?.length === 1) report("template", field);
  // `false`, like `null`, opts a route out.
  return (title) => parts?.join(title);
};

/** @masthead/og-image has the same sizes and bounds. */
const SIZES: Record<string, unknown> = {
  square: { width: 1200, height: 1200 },
  portrait: { width: 1000, height: 1500 },
};

const size: Parser<ShareImageFields["size"]> = (value, field) => {
  if (value === "landscape") return;
  const { width, height } = fields(typeof value === "string" ? SIZES[value] : value);
  const isSide = (side: unknown): side is number =>
    Number.isInteger(side) && Number(side) >= 200 && Number(side) <= 2000;
  return isSide(width) && isSide(height) ? { width, height } : report("size", field, value);
};

const record: Parser<JsonObject> = (value, field) =>
  isRecord(value) ? (json(value, field) as JsonObject) : report("object", field, value);

const shareImageObject = shape<Omit<ShareImageFields, "enabled"> & { ifEnabled?: boolean }>({
  ifEnabled: flag,
  template: text,
  props: record,
  query: many(record),
  path: url,
  replaces: many(url),
  files: flag,
  size,
  version: scalar,
});

const shareImage: Parser<ShareImageFields> = (value, field) => {
  if (!isRecord(value)) return { enabled: flag(value, field) };
  const { ifEnabled, ...settings } = shareImageObject(value, field) ?? {};
  return ifEnabled ? settings : { ...settings, enabled: true };
};

const feed = entry("url", { url, title: text, type: text });

const stepFields = entry("name", { name: text, url });

/**
 * A breadcrumb step whose `url` is given but unusable, such as `null`, is dropped. It would
 * otherwise default to its route's URL.
 */
const step: typeof stepFields = (value, field) => {
  const parsed = stepFields(value, field);
  const hasNoPage = !parsed?.url && !isBlank(fields(value).url);
  return hasNoPage ? undefined : parsed;
};

const omittedTag: Parser<string> = (value, field) => {
  const name = text(value, field);
  return name && /^(canonical$|og:|twitter:)/.test(name) ? name : report("tagToOmit", field, name);
};

/** Every field of SeoConfig, with its parser. */
const config = shape<Omit<LayerFields, "meta"> & { meta?: unknown }>({
  title: text,
  titleTemplate,
  defaultTitle: text,
  description: text,
  siteName: text,
  origin,
  url,
  canonical: (value, field) => value !== false && url(value, field),
  trailingSlash: flag,
  keepParams: many(text),
  locale: language,
  alternates,
  media,
  handle: text,
  robots,
  googleBot: robots,
  openGraph,
  twitter,
  jsonLd,
  breadcrumb: many(step),
  shareImage,
  verification: shape(
    Object.fromEntries(Object.keys(VERIFICATION_TAGS).map((service) => [service, many(scalar)])),
  ),
  feeds: many((value, field) => ({ type: "application/rss+xml", ...feed(value, field) })),
  facebookAppId: scalar,
  sitemap: flag,
  routeMeta: flag,
  routeTags: flag,
  omitTags: many(omittedTag),
  meta: (descriptors) => descriptors,
});

/**
 * Parses a config into layers. Its raw `meta` tags win over its other fields, so they follow as a
 * second layer.
 */
export function readConfig(value: unknown, route: LayerRoute): Layer[] {
  const parsed = isRecord(value) ? config(value, "") : report("config", "seo", value);
  if (!parsed?.meta) return parsed ? [{ route, fields: parsed as LayerFields }] : [];
  const { meta, ...rest } = parsed;
  return [
    { route, fields: rest },
    { route, fields: readDescriptors(meta) },
  ];
}
