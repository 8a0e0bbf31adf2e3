import * as z from "zod";
import { BUILT_IN } from "../../card/templates/built-in.js";
import type { Limits, Settings } from "./options.js";
import { parseOptions } from "../../base/parse-options.js";
import { readTheme } from "../../card/read-theme.js";
import { checkThemeFont } from "../../card/theme.js";
import { fontFault } from "../../draw/text/check-font.js";
import { withoutSiteFields } from "./site-fields.js";

const MIB = 1024 * 1024;

const LIMITS: Limits = {
  queue: 64,
  renderTime: 10_000,
  fetchTime: 5000,
  cacheTime: 1000,
  recheckTime: 3_600_000,
  photoBytes: 32 * MIB,
  photoPixels: 64_000_000,
  workerMemory: 384 * MIB,
  memoryCache: 32 * MIB,
};

const text = z.string().min(1);
const callable = z.custom((value) => typeof value === "function", "Expected a function");
const localPath = z.string().regex(/^\/(?!\/)[^?#\s]*$/, 'Expected a path such as "/shop"');
const NO_URL = 'Expected an http(s) URL such as "https://shop.example"';
const webUrl = z.url({ protocol: /^https?$/, error: NO_URL });
/** A variable that is not set is no mistake in the code, and must not stop the server. */
const unset = z.literal(["", null, undefined]).transform(() => undefined);
const hasKeys = (keys: string[], message: string): z.ZodType =>
  z.custom((value) => keys.every((key) => key in Object(value)), message);

export const hostList: z.ZodType<string[]> = z
  .array(
    z
      .string()
      .toLowerCase()
      .regex(
        /^(https?:\/\/|\*\.)?([\w.-]+|\[[\da-f:]+\])(:\d+)?$/,
        'Expected a host such as "cdn.example" or "*.cdn.example"',
      ),
  )
  .default([]);

const schema = z.strictObject({
  origin: z
    .union(
      [callable, webUrl.or(unset), z.array(webUrl.or(unset))],
      `${NO_URL}, a list of them, or a function`,
    )
    .optional(),
  basename: localPath.optional(),
  siteName: text.or(unset).optional(),
  path: z
    .union([localPath, webUrl], 'Expected a path such as "/og-image", or a URL')
    .default("/og-image"),
  theme: z
    .strictObject({
      background: text,
      foreground: text,
      accent: text,
      logo: text.or(unset),
      font: text,
      layout: z.enum(["split", "centered"]),
      look: z.enum(["arcs", "tiles", "frame"]),
      scheme: z.enum(["light", "dark"]),
      domain: z.union([text, z.literal(false), unset], "Expected a name to show, or false"),
    })
    .partial()
    .optional(),
  templates: z
    .record(
      text,
      z.object({ props: hasKeys(["~standard"], "Expected a zod schema"), render: callable }),
    )
    .optional(),
  defaultCard: z
    .strictObject({ template: text.default("page"), props: z.record(z.string(), z.unknown()) })
    .optional(),
  fonts: z
    .array(
      z.union(
        [
          text,
          z
            .strictObject({
              name: text.regex(/^[^",]+$/),
              data: z
                .custom((data) => data instanceof ArrayBuffer || ArrayBuffer.isView(data))
                .optional(),
              path: z.union([text, z.instanceof(URL)]).optional(),
              weight: z.int().min(1).max(1000).optional(),
              style: z.enum(["normal", "italic"]).optional(),
            })
            .refine(({ data, path }) => !data !== !path, "Expected either `data` or `path`"),
        ],
        "Expected a Fontsource package's name, or { name, data or path, weight, style }",
      ),
    )
    .default([]),
  imageHosts: hostList,
  secrets: z.array(text.or(unset)).default([]),
  version: z.union([text, z.number()]).transform(String).or(unset).optional(),
  cache: hasKeys(["get", "set"], "Expected a store, such as diskCache() gives").optional(),
  cacheControl: z
    .string()
    .regex(/^[ -~]+$/, "Expected one line")
    .optional(),
  fetch: callable.optional(),
  onError: callable.optional(),
  waitUntil: callable.optional(),
  engine: hasKeys(["name", "packages"], "Expected an engine, such as takumi() gives").optional(),
  workers: z.int().min(1).max(64).optional(),
  limits: z
    .strictObject(
      Object.fromEntries(
        Object.keys(LIMITS).map((name) => [
          name,
          z
            .int()
            .min(/queue|memoryCache/.test(name) ? 0 : 1)
            .optional(),
        ]),
      ),
    )
    .optional(),
});

/**
 * Throws for a mistake in the code. What depends on the host is looked at when a card is asked for.
 * @param platformLimits Defaults that differ on this platform.
 */
export function readOptions(options: unknown, platformLimits?: Partial<Limits>): Settings {
  const parsed = parseOptions("createOgImage", schema, withoutSiteFields(options));
  const given = parsed as unknown as Settings;
  const { origin, path } = parsed;
  const service = path.startsWith("/") ? undefined : new URL(path);
  const { onError, onErrorOnce } = reporters(given.onError);
  const settings: Settings = {
    ...given,
    onError,
    onErrorOnce,
    origin:
      typeof origin === "function"
        ? given.origin
        : [origin].flat().flatMap((href) => (href ? new URL(href as string) : [])),
    path: service?.pathname ?? path,
    service: service?.origin,
    secrets: given.secrets.filter(Boolean),
    templates: new Map(
      Object.entries({ ...BUILT_IN, ...parsed.templates }),
    ) as Settings["templates"],
    ...readTheme(defined(given.theme), onError),
    limits: { ...LIMITS, ...platformLimits, ...defined(given.limits) },
  };
  checkNames(settings);
  return settings;
}

/** What can be checked of the fonts and the default card without reading a file. */
function checkNames({ defaultCard, templates, fonts, theme }: Settings): void {
  if (defaultCard && !templates.has(defaultCard.template)) {
    throw new TypeError(
      `createOgImage: defaultCard names the unknown template "${defaultCard.template}"`,
    );
  }
  const files = fonts.filter((font) => typeof font !== "string");
  for (const { name, data } of files) {
    const fault = data && fontFault(data instanceof ArrayBuffer ? new Uint8Array(data) : data);
    if (fault) throw new TypeError(`createOgImage: the font "${name}" cannot be read: ${fault}`);
  }
  // A Fontsource package's family is known only from its files, so with any package this check
  // waits.
  if (files.length === fonts.length)
    checkThemeFont(
      theme,
      files.map(({ name }) => ({ family: name })),
    );
}

export function reporters(given?: Settings["onError"]): Pick<Settings, "onError" | "onErrorOnce"> {
  const reported = new Set<string>();
  function onError(error: Error): void {
    const log = (): void => console.error(`[masthead] ${error.message}`);
    // A reporter that throws or rejects must not fail the card too.
    if (given) (async () => given(error))().catch(log);
    else log();
  }
  return {
    onError,
    onErrorOnce(error) {
      if (reported.has(error.message)) return;
      if (reported.size >= 100) reported.clear();
      reported.add(error.message);
      onError(error);
    },
  };
}

function defined(values: object = {}): object {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));
}
