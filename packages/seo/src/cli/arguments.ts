import { parseArgs } from "node:util";
import { parseUrl } from "../model/url.js";
import type { AuditOptions } from "./audit/audit.js";
import { PAGE_RULES } from "../checks/rules/check-page.js";
import { SITE_RULES } from "../checks/rules/check-site.js";

export const USAGE = `Usage: masthead audit <address, file or folder> [options]

  --site <origin>          the public origin that the server under test writes in its pages
  --allow-origin <origin>  also request images, canonicals and alternates there (repeatable)
  --off <rule,...>         turn rules off (repeatable)
  --json                   print { pages, findings } in place of the report
  --html <file>            also write a report with each page's preview
  --max-pages <n>          addresses to request (10000)
  --concurrency <n>        requests at once (8)
  --timeout <seconds>      for one request (15)
  --max-time <seconds>     for the whole crawl (600)
  --max-bytes <n>          of one page (2097152, as Googlebot)

Exit status: 0 no errors, 1 errors found, 2 could not run.
`;

export interface Command {
  target: string;
  json: boolean;
  html: string | undefined;
  off: Set<string>;
  options: Omit<AuditOptions, "onProgress">;
}

/** Nothing if help was asked for. Throws on anything that is not understood. */
export function readArguments(args: string[]): Command | undefined {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      help: { type: "boolean", short: "h" },
      json: { type: "boolean", default: false },
      html: { type: "string" },
      site: { type: "string" },
      "allow-origin": { type: "string", multiple: true, default: [] },
      off: { type: "string", multiple: true, default: [] },
      "max-pages": { type: "string", default: "10000" },
      concurrency: { type: "string", default: "8" },
      timeout: { type: "string", default: "15" },
      "max-time": { type: "string", default: "600" },
      "max-bytes": { type: "string", default: "2097152" },
    },
  });
  if (values.help) return;
  const [command, target, ...extra] = positionals;
  if (command !== "audit" || !target || extra.length)
    throw new Error("Expected: masthead audit <address, file or folder>. See --help");

  const off = new Set(values.off.flatMap((ids) => ids.split(",")).map((id) => id.trim()));
  const known = [...PAGE_RULES, ...SITE_RULES].map(({ id }) => id);
  for (const id of off)
    if (!known.includes(id))
      throw new Error(`--off: there is no rule "${id}". There are: ${known.join(", ")}`);

  function amount(
    name: "max-pages" | "concurrency" | "timeout" | "max-time" | "max-bytes",
    most: number,
    unit = 1,
  ): number {
    const value = Number(values[name]);
    if (!(value > 0 && value <= most))
      throw new Error(`--${name} must be above 0 and at most ${most}, not "${values[name]}"`);
    return Math.ceil(value * unit);
  }

  return {
    target,
    off,
    json: values.json,
    html: values.html,
    options: {
      site: values.site === undefined ? undefined : origin("--site", values.site),
      allowOrigins: values["allow-origin"].map((value) => origin("--allow-origin", value)),
      maxPages: amount("max-pages", 1_000_000),
      concurrency: amount("concurrency", 64),
      timeout: amount("timeout", 3600, 1000),
      maxTime: amount("max-time", 86_400, 1000),
      maxBytes: amount("max-bytes", 100_000_000),
      previews: values.html !== undefined,
    },
  };
}

function origin(flag: string, value: string): string {
  const url = parseUrl(value);
  if (!url)
    throw new Error(`${flag} must be an origin such as https://shop.example, not "${value}"`);
  return url.origin;
}
