import { dirname, isAbsolute, join } from "node:path";
import * as z from "zod/mini";
import { nearestField } from "../../../model/problems/nearest.js";
import { list } from "../../../model/values.js";
import { readJson } from "../json-file.js";
import {
  BOUNDS,
  readBound,
  readFeedUrl,
  readHeader,
  readOrigin,
  readPattern,
  readRule,
  readSite,
  readThresholds,
  type Bound,
  type Given,
} from "./settings.js";

export const CONFIG_FILE = "masthead.config.json";

const text = z.optional(z.string("must be text"));
const texts = z.optional(
  z.union([z.string(), z.array(z.string())], "must be text, or a list of it"),
);
const bounds = Object.fromEntries(
  Object.keys(BOUNDS).map((name) => [name, z.optional(z.unknown())]),
);

const KEYS = {
  $schema: text,
  target: text,
  site: text,
  allowOrigins: texts,
  headers: z.optional(
    z.record(z.string(), z.string("must be text"), "must be an object of names and values"),
  ),
  include: texts,
  exclude: texts,
  productFeeds: texts,
  preview: z.optional(z.boolean("must be true or false")),
  html: text,
  markdown: text,
  against: text,
  thresholds: z.optional(z.record(z.string(), z.unknown(), "must be an object")),
  rules: z.optional(
    z.record(
      z.string(),
      z.enum(["error", "warning", "off"], 'must be "error", "warning" or "off"'),
      "must be an object",
    ),
  ),
  ignore: z.optional(
    z.array(
      z
        .strictObject({ rule: texts, path: texts, reason: text }, "must be { rule, path, reason }")
        .check(
          z.refine(({ rule, path }) => list(rule ?? path).length > 0, "must have a rule or a path"),
        ),
      "must be a list",
    ),
  ),
  ...bounds,
};

/** Paths in the file are relative to it. `${NAME}` in `target`, `site` and a header is that variable. */
export async function readConfigFile(path: string): Promise<Given> {
  const data = await readJson(path);
  const parsed = z.looseObject(KEYS, "must hold an object").safeParse(data);
  if (!parsed.success) {
    const problems = parsed.error.issues.map((issue) =>
      `${issue.path.join(".")} ${issue.message}`.trim(),
    );
    throw new Error(`${path}: ${problems.join("; ")}`);
  }
  const config = parsed.data;
  const unknown = Object.keys(config).find((key) => !Object.hasOwn(KEYS, key));
  if (unknown !== undefined) {
    const known = Object.keys(KEYS).slice(1);
    const nearest = nearestField(unknown, known);
    throw new Error(
      `${path}: there is no option "${unknown}". ${nearest ? `Did you mean "${nearest}"?` : `There are: ${known.join(", ")}`}`,
    );
  }

  const at = (key: string): string => `${path}: ${key}`;
  const near = (file?: string): string | undefined =>
    file === undefined || isAbsolute(file) || /^\w+:\/\//.test(file)
      ? file
      : join(dirname(path), file);
  const patterns = (key: string, given?: string | string[]): string[] | undefined =>
    given === undefined ? undefined : list(given).map((pattern) => readPattern(at(key), pattern));
  const expand = (key: string, value: string): string =>
    value.replace(/\$\{(\w+)\}/g, (_, name: string) => {
      if (!process.env[name])
        throw new Error(`${at(key)} needs the variable ${name}, which is not set`);
      return process.env[name];
    });

  for (const id of Object.keys(config.rules ?? {})) readRule(at("rules"), id);
  return {
    ...Object.fromEntries(
      Object.keys(BOUNDS).flatMap((name) =>
        name in config ? [[name, readBound(at(name), name as Bound, config[name])]] : [],
      ),
    ),
    target: near(config.target && expand("target", config.target)),
    site: config.site === undefined ? undefined : readSite(at("site"), expand("site", config.site)),
    allowOrigins: list(config.allowOrigins).map((origin) => readOrigin(at("allowOrigins"), origin)),
    headers: Object.entries(config.headers ?? {}).map(([name, value]) =>
      readHeader(at("headers"), name, expand("headers", value)),
    ),
    include: patterns("include", config.include),
    exclude: patterns("exclude", config.exclude),
    productFeeds: list(config.productFeeds).map((feed) => readFeedUrl(at("productFeeds"), feed)),
    preview: config.preview,
    html: near(config.html),
    markdown: near(config.markdown),
    against: near(config.against),
    thresholds: readThresholds(at("thresholds"), Object.entries(config.thresholds ?? {})),
    rules: config.rules,
    ignore: config.ignore?.map(({ rule, path }) => ({
      rules: rule === undefined ? undefined : list(rule).map((id) => readRule(at("ignore"), id)),
      paths: patterns("ignore", path),
    })),
  };
}
