import { parseUrl } from "../../model/url-policy.js";
import { URL_KEY, isUnsafe } from "./plain-json.js";
import type { Layer } from "./layer.js";
import {
  fields,
  isObject,
  isoDate,
  language,
  list,
  text,
  type Fields,
} from "../../model/values.js";
import { warn } from "../../model/log.js";

type Complain = (field: string, problem: string) => void;

/**
 * Says, in development, what the resolver is about to convert or drop. It stands apart from the
 * resolver so that production bundles carry none of its messages.
 */
export function checkLayer({ config, id }: Layer): void {
  const complain: Complain = (field, problem) => warn(`Route "${id}": ${field} ${problem}.`);

  for (const key of ["title", "defaultTitle", "description", "siteName", "handle"]) {
    checkText(config[key], key, complain);
  }
  if (text(config.origin) && !parseUrl(text(config.origin))) {
    complain("origin", 'is no http(s) address such as "https://shop.example", and was dropped');
  }
  checkUrl(config.url, "url", complain);
  checkLanguage(config.locale, "locale", complain);
  for (const key of ["media", "feeds", "alternates", "breadcrumb"]) {
    for (const item of list(config[key])) {
      const { url, language, locales } = fields(item);
      if (!locales) checkUrl(key === "media" && !isObject(item) ? item : url, key, complain);
      for (const code of list(locales ?? language)) checkLanguage(code, key, complain);
    }
  }
  for (const key of ["openGraph", "twitter", "robots", "googleBot"]) {
    if (config[key] != null && !isObject(config[key]))
      complain(key, "is no object, and was dropped");
    checkObject(fields(config[key]), key, complain);
  }
  for (const tag of list(config.meta)) {
    if (isUnsafe(fields(tag).href)) complain("meta", "has an unsafe href, and the tag was dropped");
  }
  checkJson(config.jsonLd, "jsonLd", [], complain);
  checkJson(fields(config.shareImage).props, "shareImage.props", [], complain);
}

function checkText(value: unknown, field: string, complain: Complain): void {
  if (value == null || typeof value === "string") return;
  complain(
    field,
    `is of type ${typeof value}, not text, and was ${text(value) ? "converted" : "dropped"}`,
  );
}

function checkUrl(value: unknown, field: string, complain: Complain): void {
  if (value == null || (typeof value === "string" && !value.trim())) return;
  if (!text(value) || !parseUrl(text(value), "https://site.invalid")) {
    complain(field, "holds something other than an http(s) address, which was dropped");
  }
}

function checkLanguage(value: unknown, field: string, complain: Complain): void {
  if (value && value !== "x-default" && !language(value)) {
    complain(
      field,
      'holds something other than a language code such as "en-US", which was dropped',
    );
  }
}

function checkObject(object: Fields, parent: string, complain: Complain): void {
  for (const [key, value] of Object.entries(object)) {
    const field = `${parent}.${key}`;
    if (/(Time|Date|At|After)$/.test(key)) {
      if (value != null && !isoDate(value)) complain(field, "is no valid date, and was dropped");
    } else if (key === "title" || key === "description") {
      checkText(value, field, complain);
    } else if (list(value).some((item) => isUnsafe(fields(item).url ?? item))) {
      complain(field, "holds an unsafe address, which was dropped");
    }
  }
}

function checkJson(value: unknown, field: string, parents: unknown[], complain: Complain): void {
  if (typeof value === "bigint") complain(field, "is a BigInt, and was converted to text");
  else if (parents.includes(value)) complain(field, "refers back to itself, and the cycle was cut");
  else if (value instanceof Date && !isoDate(value))
    complain(field, "is no valid date, and was dropped");
  else if (typeof value === "number" && !text(value))
    complain(field, "is not finite, and was dropped");
  else if (isObject(value)) {
    for (const [key, child] of Object.entries(value)) {
      const path = Array.isArray(value) ? `${field}[${key}]` : `${field}.${key}`;
      if (URL_KEY.test(key) && list(child).some(isUnsafe)) {
        complain(path, "holds an unsafe address, which was dropped");
      }
      checkJson(child, path, [...parents, value], complain);
    }
  }
}
