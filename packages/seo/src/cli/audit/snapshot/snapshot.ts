import * as z from "zod/mini";
import type { Finding } from "../../../checks/rules/rule.js";
import { pages } from "../../../checks/rules/site-facts.js";
import { fields } from "../../../model/values.js";
import { readJson } from "../json-file.js";
import { pathOf, type AuditResult } from "../result.js";
import { createHeads, type Head } from "./heads.js";

// A snapshot is stored data: every later release reads this format. See docs/release-gate.md.

const FORMAT = "masthead-audit";
const VERSION = 2;

export interface Snapshot {
  version: number;
  origin?: string;
  /** The site answered an unknown URL with an error or a noindex page. */
  hasNotFound?: boolean;
  /** Half or more of its stylesheets and scripts loaded. */
  hasAssets?: boolean;
  /** By path. */
  pages: Record<string, Head>;
  /** Each as its rule, its path and its subject. */
  errors: string[][];
}

const text = z.optional(z.string("must be text"));
const texts = z.optional(z.array(z.string("must be text"), "must be a list"));
const flag = z.boolean("must be true or false");
const amount = z.optional(z.number("must be a number"));

const shape = z.object({
  version: z.number(),
  origin: text,
  hasNotFound: z.optional(flag),
  hasAssets: z.optional(flag),
  pages: z.record(
    z.string(),
    z.object(
      {
        indexable: flag,
        blocked: z.optional(flag),
        canonical: text,
        title: text,
        description: text,
        image: text,
        alternates: texts,
        types: texts,
        microdata: texts,
        shareTitle: text,
        shareDescription: text,
        languages: amount,
        text: amount,
        copies: amount,
        price: amount,
        currency: text,
        available: z.optional(flag),
        robots: texts,
        closedTo: texts,
        blockedFiles: texts,
        listed: z.optional(flag),
        linked: z.optional(flag),
      },
      "must be an object",
    ),
    "must be an object",
  ),
  errors: z.array(z.array(z.string("must be text"), "must be a list"), "must be a list"),
});

export async function readSnapshot(path: string): Promise<Snapshot> {
  const data = fields(await readJson(path));
  if (data.format !== FORMAT)
    throw new Error(`${path} is not an audit snapshot. Write one with --save`);
  if (data.version !== 1 && data.version !== VERSION) {
    throw new Error(
      Number(data.version) > VERSION
        ? `${path} is a snapshot of version ${data.version}, and this release reads up to version ${VERSION}. Update Masthead`
        : `${path} is damaged: it has no valid version. Save it again`,
    );
  }
  const parsed = shape.safeParse(data);
  const [issue] = parsed.error?.issues ?? [];
  if (!parsed.success)
    throw new Error(
      `${path} is damaged: ${issue?.path.join(".")} ${issue?.message}. Save it again`,
    );
  return parsed.data;
}

/**
 * The key that identifies an error in a snapshot. An error that pages share is keyed by its target
 * alone, not by a page.
 */
export function errorKey(
  result: AuditResult,
  { rule, url, subject = "", pages }: Finding,
): string[] {
  return [rule, pages ? "" : pathOf(result, url), pathOf(result, subject)];
}

export function takeSnapshot(result: AuditResult, findings: Finding[]): Snapshot {
  const { site, origin } = result;
  const headAt = createHeads(result);
  const heads = [...pages(site)].map(
    ([url, page]) => [pathOf(result, url), headAt(url, page)] as const,
  );
  return {
    version: VERSION,
    origin,
    hasNotFound: site.hasNotFound,
    hasAssets: site.hasAssets,
    pages: Object.fromEntries(heads.sort(([a], [b]) => (a < b ? -1 : 1))),
    errors: findings
      .filter(({ severity }) => severity === "error")
      .map((finding) => errorKey(result, finding))
      .sort(),
  };
}

/** A line for each page and each error, and no date, so that a diff shows only what changed. */
export function snapshotText({ pages, errors, ...ofSite }: Snapshot): string {
  const json = JSON.stringify;
  const block = (lines: string[]): string => lines.map((line) => `\n    ${line}`).join();
  const facts = Object.entries({ format: FORMAT, ...ofSite })
    .filter(([, value]) => value)
    .map(([name, value]) => `  "${name}": ${json(value)},`);
  return `{
${facts.join("\n")}
  "pages": {${block(Object.entries(pages).map(([path, head]) => `${json(path)}: ${json(head)}`))}
  },
  "errors": [${block(errors.map((key) => json(key)))}
  ]
}
`;
}
