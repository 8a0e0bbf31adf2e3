import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { unescape } from "node:querystring";
import { parseArgs } from "node:util";
import { parseUrl, trimSlash } from "../../../model/url.js";
import { THRESHOLDS } from "../gate/thresholds.js";
import { CONFIG_FILE, readConfigFile } from "./config-file.js";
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
  withoutCredentials,
  type Bound,
  type Given,
  type Settings,
} from "./settings.js";

export const USAGE = `Usage: masthead audit <URL, file or folder> [options]

  --site <origin>          the public origin that the audited build uses in its URLs
  --preview                ignore a preview deployment's site-wide noindex and robots.txt block
  --header "Name: value"   send this header, to the audited origin only (repeatable)
  --include <pattern>      audit only these paths, such as "/products/*" (repeatable)
  --exclude <pattern>      never request these paths (repeatable)
  --allow-origin <origin>  also request images, canonicals and alternates on this origin (repeatable)
  --product-feed <path>    compare this feed's prices and stock with the pages (repeatable)
  --save <file>            write a snapshot of each page's SEO data and errors
  --against <file>         fail only on what is new since a snapshot, and list what changed
  --threshold <name=n>     how large a loss must be to fail (repeatable):
                           ${Object.entries(THRESHOLDS)
                             .map((pair) => pair.join("="))
                             .join(", ")}
  --off <rule,...>         turn rules off (repeatable)
  --config <file>          read options, rule severities and ignores from this file (default ${CONFIG_FILE})
  --json                   print { pages, findings, unchecked, ... } in place of the report
  --html <file>            also write a report with each page's preview
  --markdown <file>        also write a summary for a pull request or a CI job
  --max-pages <n>          the most URLs to request (default 10000)
  --max-sitemaps <n>       the most sitemap files to read (default 1000)
  --concurrency <n>        how many requests to make at once (default 8)
  --timeout <seconds>      the time limit for one request (default 15)
  --max-time <seconds>     the time limit for the whole crawl (default 600)
  --max-bytes <n>          the most bytes to read of one page (default 2097152, Googlebot's limit)
  --help, -h               print this help

Exit status: 0 passed, 1 errors found or pages not checked, 2 could not run.
`;

const one = { type: "string" } as const;
const many = { type: "string", multiple: true } as const;

const OPTIONS = {
  help: { type: "boolean", short: "h" },
  json: { type: "boolean" },
  preview: { type: "boolean" },
  html: one,
  markdown: one,
  threshold: many,
  site: one,
  save: one,
  against: one,
  config: one,
  header: many,
  include: many,
  exclude: many,
  "allow-origin": many,
  "product-feed": many,
  off: many,
  "max-pages": one,
  "max-sitemaps": one,
  concurrency: one,
  timeout: one,
  "max-time": one,
  "max-bytes": one,
} as const;

/** Nothing if help was asked for. Throws on anything that is not understood. */
export async function readSettings(args: string[]): Promise<Settings | undefined> {
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options: OPTIONS });
  if (values.help) return;
  const flags: Given = {
    site: values.site === undefined ? undefined : readSite("--site", values.site),
    allowOrigins: values["allow-origin"]?.map((value) => readOrigin("--allow-origin", value)),
    headers: values.header?.map((header) => {
      const [, name = "", value = ""] = /^([^:]*):(.*)$/s.exec(header) ?? [];
      return readHeader("--header", name.trim(), value);
    }),
    include: values.include?.map((pattern) => readPattern("--include", pattern)),
    exclude: values.exclude?.map((pattern) => readPattern("--exclude", pattern)),
    productFeeds: values["product-feed"]?.map((feed) => readFeedUrl("--product-feed", feed)),
    thresholds: readThresholds(
      "--threshold",
      (values.threshold ?? []).map((pair) => {
        const [key = "", ...value] = pair.split("=");
        return [key, value.join("=")];
      }),
    ),
    rules: Object.fromEntries(
      (values.off ?? [])
        .flatMap((ids) => ids.split(","))
        .map((id) => [readRule("--off", id.trim()), "off"]),
    ),
  };
  for (const bound of Object.keys(BOUNDS) as Bound[]) {
    const flag = bound.replace(/[A-Z]/, "-$&").toLowerCase() as "max-pages";
    if (values[flag] !== undefined) flags[bound] = readBound(`--${flag}`, bound, values[flag]);
  }

  const path = values.config ?? (existsSync(CONFIG_FILE) ? CONFIG_FILE : undefined);
  const file = path === undefined ? {} : await readConfigFile(path);
  const [target = file.target, ...extra] = positionals;
  if (!target || extra.length)
    throw new Error("Expected: masthead audit <URL, file or folder>. See --help");
  // Saving over the config's snapshot accepts what has changed since it.
  const isAccepting = values.save && file.against && resolve(values.save) === resolve(file.against);

  return {
    target: withoutCredentials(target),
    json: !!values.json,
    html: values.html ?? file.html,
    markdown: values.markdown ?? file.markdown,
    save: values.save,
    against: values.against ?? (isAccepting ? undefined : file.against),
    rules: { ...file.rules, ...flags.rules },
    ignore: file.ignore ?? [],
    thresholds: { ...THRESHOLDS, ...file.thresholds, ...flags.thresholds },
    options: {
      ...combine(file, { ...flags, headers: [...basicAuth(target), ...(flags.headers ?? [])] }),
      preview: values.preview ?? file.preview ?? false,
      previews: (values.html ?? file.html) !== undefined,
    },
  };
}

/** A flag replaces the file's value, and adds to its list. */
function combine(file: Given, flags: Given): Omit<Settings["options"], "preview" | "previews"> {
  const bound = (name: Bound, unit = 1): number =>
    Math.ceil((flags[name] ?? file[name] ?? BOUNDS[name][0]) * unit);
  const both = <Item>(pick: (given: Given) => Item[] | undefined): Item[] =>
    [file, flags].flatMap((given) => pick(given) ?? []);
  return {
    site: (flags.site ?? file.site)?.origin,
    sitePath: trimSlash((flags.site ?? file.site)?.pathname ?? ""),
    allowOrigins: both((given) => given.allowOrigins),
    headers: both((given) => given.headers),
    include: both((given) => given.include),
    exclude: both((given) => given.exclude),
    productFeeds: [...new Set(both((given) => given.productFeeds))],
    maxPages: bound("maxPages"),
    maxSitemaps: bound("maxSitemaps"),
    concurrency: bound("concurrency"),
    timeout: bound("timeout", 1000),
    maxTime: bound("maxTime", 1000),
    maxBytes: bound("maxBytes"),
    chosen: {
      maxPages: !!(flags.maxPages ?? file.maxPages),
      maxSitemaps: !!(flags.maxSitemaps ?? file.maxSitemaps),
      maxTime: !!(flags.maxTime ?? file.maxTime),
    },
  };
}

function basicAuth(target: string): Array<[string, string]> {
  const { username = "", password = "" } = parseUrl(target) ? new URL(target) : {};
  const token = Buffer.from(unescape(`${username}:${password}`)).toString("base64");
  return username || password ? [["Authorization", `Basic ${token}`]] : [];
}
