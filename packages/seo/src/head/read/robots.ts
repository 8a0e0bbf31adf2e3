import { report } from "../../model/problems/report.js";
import { isRecord } from "../../model/values.js";
import { DIRECTIVES, LIFTS } from "../standards/robots.js";
import type { Directives } from "./layer.js";
import { date, flag, isBlank, scalar, type Parser } from "./parsers.js";

/** One directive of a tag, with any value. Only a date holds spaces, and a comma after its weekday. */
const DIRECTIVE = /(unavailable_after)\s*:\s*(?:[a-z]+,)?[^,]+|([\w-]+)(?:\s*:\s*[\w.+-]+)?/gi;

/** Parses the content of robots tags. Where directives conflict, the stricter one wins. */
export function readRobotsContent(content: string): Directives {
  const directives: Directives = {};
  for (const [directive, dated, plain] of content.matchAll(DIRECTIVE)) {
    const name = `${dated ?? plain}`.toLowerCase();
    for (const limit of LIFTS.get(name) ?? []) directives[limit] ??= false;
    if (name !== "index" && name !== "follow")
      directives[name] = dated ? directive.trim() : directive.toLowerCase().replace(/\s/g, "");
  }
  return withNone(directives);
}

/** The `robots` and `googleBot` fields. */
export const robots: Parser<Directives> = (value, field) => {
  if (typeof value === "string" || Array.isArray(value)) {
    report("toRobots", field);
    return readRobotsContent(`${value}`);
  }
  if (!isRecord(value)) return report("object", field, value);

  const directives: Directives = {};
  for (const key in value) {
    const given = value[key];
    const path = `${field}.${key}`;
    if (isBlank(given)) continue;
    if (Object.hasOwn(DIRECTIVES, key)) {
      const directive = DIRECTIVES[key as keyof typeof DIRECTIVES];
      const parsed = given === null ? undefined : readDirective(directive, given, path);
      if (parsed !== undefined || given === null) directives[directive.replace(/:.*/, "")] = parsed;
    } else if (given !== null) {
      report("unknownDirective", path, Object.keys(DIRECTIVES));
      Object.assign(directives, readForeignLimit(key.toLowerCase().replace(/_/g, ""), given));
    }
  }
  return withNone(directives);
};

function readDirective(
  directive: string,
  value: unknown,
  field: string,
): string | false | undefined {
  if (!directive.includes(":")) return flag(value, field) && directive;
  const isDate = directive === DIRECTIVES.unavailableAfter;
  const limit = (isDate ? date : scalar)(value, field);
  if (!limit || !/^[\w:.+-]+$/.test(limit)) return report("directive", field, limit);
  if (!isDate && !/^(-1|\d+|none|standard|large)$/.test(limit)) report("limit", field, limit);
  return directive + limit;
}

/**
 * Reads a restriction in another library's spelling, such as `index: false` or Yoast's
 * `index: "noindex"`. Such a spelling never lifts one.
 */
function readForeignLimit(name: string, value: unknown): Directives | undefined {
  if (LIFTS.has(name))
    return !value || /^(no|false)/i.test(`${value}`) ? readRobotsContent(`no${name}`) : undefined;
  if (value === true || (value && name.startsWith("no"))) return readRobotsContent(name);
}

/**
 * `none` means `noindex` and `nofollow`. Those two are cleared when it is set, so that a child
 * route can lift either.
 */
function withNone(directives: Directives): Directives {
  return directives.none ? { ...directives, noindex: undefined, nofollow: undefined } : directives;
}
