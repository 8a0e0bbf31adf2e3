import type { Descriptor } from "../../model/config/seo-config.js";
import { report } from "../../model/problems/report.js";
import { isUnsafe } from "../../model/url.js";
import { isRecord, text } from "../../model/values.js";
import { identify } from "../standards/tag-identity.js";
import type { Tag } from "./layer.js";
import { url, visible } from "./parsers.js";

/** Tags that say which page this is. */
const PAGE_TAGS = ["link canonical", "og:url", "hreflang"];

/** Tags that crawlers need as absolute URLs. */
const URL_TAGS = ["link canonical", "og:url", "og:image", "twitter:image"];

/** React throws on these in a `<meta>` or a `<link>`. */
const UNWRITABLE = ["children", "dangerouslySetInnerHTML", "ref", "style"];

/** Attributes that only say which tag it is. */
const NAMING = ["tagName", "key", "name", "property", "httpEquiv", "rel"];

export function readTag(given: Descriptor): Tag {
  const descriptor: Descriptor = given.rel && !given.tagName ? { tagName: "link" } : {};
  for (const name in given) {
    const value = readAttribute(name, given[name]);
    if (value != null) descriptor[name === "charset" ? "charSet" : name] = value;
  }
  const identity = identify(descriptor);
  const is = (name: string): boolean => identity.names.includes(name);
  return {
    ...identity,
    descriptor,
    value: text(descriptor.content ?? descriptor.href ?? descriptor.title),
    isUrl: URL_TAGS.some(is),
    pageTag: PAGE_TAGS.find((name) => is(name) || name === identity.group),
  };
}

function readAttribute(name: string, value: unknown): unknown {
  if (value == null) return;
  if (UNWRITABLE.includes(name) || isRecord(value)) return report("attribute", "meta", name);
  if (typeof value === "string") return visible(value, "meta");
  if (typeof value === "bigint") return `${value}`;
  if (typeof value !== "object") return value;
  // A Date is written as ISO 8601, since `toString` depends on the machine's time zone.
  report("toText", "meta", value);
  return value instanceof Date ? value.toJSON() : `${value}`;
}

/** Whether a tag says something, is safe, and is one that the routers write. */
export function isWritable({ descriptor, value, isUrl }: Tag, given: Descriptor): boolean {
  const { tagName = "meta", rel, href } = descriptor;
  if (tagName !== "meta" && tagName !== "link") {
    report("tagName", "meta", tagName);
    return false;
  }
  const isInlineFile = /icon|manifest/i.test(`${rel}`) && `${href}`.startsWith("data:");
  if (isUnsafe(`${href}`) && !isInlineFile) {
    report("unsafe", "meta");
    return false;
  }
  if (isUrl) return url(value, "meta") !== undefined;
  if (value) return true;
  // A few tags hold their value in another attribute, such as `charSet` or `imageSrcSet`.
  const hasValue = ["content", "href", "title"].some((name) => name in given);
  return !hasValue && Object.keys(descriptor).some((name) => !NAMING.includes(name));
}
