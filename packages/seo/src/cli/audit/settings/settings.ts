import { PAGE_RULES } from "../../../checks/rules/check-page.js";
import { SITE_RULES } from "../../../checks/rules/check-site.js";
import type { Severity } from "../../../checks/rules/rule.js";
import { parseUrl } from "../../../model/url.js";
import type { AuditOptions } from "../result.js";
import { CHANGE_IDS } from "../gate/kinds.js";
import { THRESHOLDS, type Thresholds } from "../gate/thresholds.js";

export interface Ignore {
  rules?: string[];
  paths?: string[];
}

/** The flags and the config file, put together. */
export interface Settings {
  /** Without credentials. */
  target: string;
  json: boolean;
  html?: string;
  markdown?: string;
  save?: string;
  against?: string;
  rules: Record<string, Severity | "off">;
  ignore: Ignore[];
  thresholds: Thresholds;
  options: Omit<AuditOptions, "onProgress" | "earlierPaths" | "earlierImages">;
}

/** Each limit's default and maximum. Times are in seconds. */
export const BOUNDS = {
  maxPages: [10_000, 1_000_000],
  maxSitemaps: [1000, 1_000_000],
  concurrency: [8, 64],
  timeout: [15, 3600],
  maxTime: [600, 86_400],
  maxBytes: [2_097_152, 100_000_000],
} as const;

export type Bound = keyof typeof BOUNDS;

/** The validated settings from one source: the flags, or the config file. */
export interface Given
  extends
    Partial<Record<Bound, number>>,
    Partial<Omit<Settings, "json" | "options" | "thresholds">> {
  thresholds?: Partial<Thresholds>;
  site?: URL;
  allowOrigins?: string[];
  headers?: AuditOptions["headers"];
  include?: string[];
  exclude?: string[];
  productFeeds?: string[];
  preview?: boolean;
}

// Each of these gives a usable value, or throws. `name` is the flag, or the file and the key.

export function readBound(name: string, bound: Bound, given: unknown): number {
  return readNumber(name, given, BOUNDS[bound][1]);
}

export function readThresholds(
  name: string,
  given: Array<[key: string, value: unknown]>,
): Partial<Thresholds> {
  const known = Object.keys(THRESHOLDS);
  return Object.fromEntries(
    given.map(([key, value]) => {
      if (!known.includes(key))
        throw new Error(`${name}: there is no threshold "${key}". There are: ${known.join(", ")}`);
      const isPercent = key.endsWith("Percent");
      const number = readNumber(`${name} ${key}`, value, isPercent ? 100 : BOUNDS.maxPages[1]);
      if (!Number.isInteger(number)) {
        const example = isPercent ? "20 for a fifth" : "3";
        throw new Error(`${name} ${key} must be a whole number, such as ${example}, not ${number}`);
      }
      return [key, number];
    }),
  );
}

function readNumber(name: string, given: unknown, most: number): number {
  const value = typeof given === "string" || typeof given === "number" ? Number(given) : NaN;
  if (!(value > 0 && value <= most))
    throw new Error(`${name} must be above 0 and at most ${most}, not ${JSON.stringify(given)}`);
  return value;
}

export function readOrigin(name: string, value: string): string {
  const url = parseUrl(value);
  if (!url)
    throw new Error(
      `${name} must be an origin such as https://shop.example, not "${withoutCredentials(value)}"`,
    );
  return url.origin;
}

/** As a whole URL, since a folder may be served below a path. */
export function readSite(name: string, value: string): URL {
  return new URL(readOrigin(name, value) + parseUrl(value)?.pathname);
}

export function readRule(name: string, id: string): string {
  const known = [...new Set([...PAGE_RULES, ...SITE_RULES].map((rule) => rule.id)), ...CHANGE_IDS];
  if (!known.includes(id))
    throw new Error(`${name}: there is no rule "${id}". There are: ${known.join(", ")}`);
  return id;
}

export function readPattern(name: string, pattern: string): string {
  if (!/^[/*]/.test(pattern))
    throw new Error(`${name} must be a path pattern such as "/account/*", not "${pattern}"`);
  return pattern;
}

export function readFeedUrl(name: string, value: string): string {
  if (!/^\/[^/]/.test(value) && !parseUrl(value))
    throw new Error(`${name} must be a URL, or a path such as "/products.xml", not "${value}"`);
  return value;
}

/** Validates a header. Its errors never quote the value, which is likely to be a secret. */
export function readHeader(name: string, header: string, value: string): [string, string] {
  if (!/^[\w!#$%&'*+.^`|~-]+$/.test(header)) throw new Error(`${name} must be "Name: value"`);
  if (!/^[\t -~\xa0-\xff]*$/.test(value))
    throw new Error(`${name}: the value of ${header} must be one line of Latin-1 text`);
  if (!value.trim()) throw new Error(`${name}: ${header} has no value. Is its variable set?`);
  if (
    /^(host|connection|content-length|transfer-encoding|keep-alive|upgrade|expect)$/i.test(header)
  )
    throw new Error(`${name}: ${header} cannot be set. For a site's public host, use --site`);
  return [header, value.trim()];
}

export function withoutCredentials(target: string): string {
  return parseUrl(target)?.href ?? target.replace(/^(\w+:\/\/|(?=[^/\\]*:[^/\\]*@)).*@/, "$1");
}
