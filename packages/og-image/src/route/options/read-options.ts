import * as z from "zod";
import { BUILT_IN } from "../../card/templates/built-in.js";
import type { Limits, Settings } from "./options.js";
import { parseOptions } from "../../base/parse-options.js";
import { DEFAULT_THEME } from "../../card/theme.js";

const MIB = 1024 * 1024;

const LIMITS: Limits = {
  queue: 64,
  renderTime: 10_000,
  fetchTime: 5000,
  cacheTime: 1000,
  photoBytes: 32 * MIB,
  photoPixels: 64_000_000,
  workerMemory: 384 * MIB,
  memoryCache: 32 * MIB,
};

const text = z.string().min(1);
const callable = z.custom((value) => typeof value === "function", "Expected a function");
const localPath = z.string().regex(/^\/(?!\/)[^?#\s]*$/, 'Expected a path such as "/shop"');
const hasKeys = (keys: string[], message: string): z.ZodType =>
  z.custom((value) => keys.every((key) => key in Object(value)), message);

const schema = z.strictObject({
  origin: z.url({
    protocol: /^https?$/,
    error: 'Expected an http(s) address such as "https://shop.example"',
  }),
  basename: localPath.optional(),
  path: localPath.default("/og-image"),
  theme: z
    .strictObject({ background: text, foreground: text, accent: text, logo: text, font: text })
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
  imageHosts: z
    .array(
      z
        .string()
        .toLowerCase()
        .regex(
          /^(https?:\/\/|\*\.)?([\w.-]+|\[[\da-f:]+\])(:\d+)?$/,
          'Expected a host such as "cdn.example" or "*.cdn.example"',
        ),
    )
    .default([]),
  secrets: z.array(text).default([]),
  version: z.union([text, z.number()]).transform(String).optional(),
  cache: hasKeys(["get", "set"], "Expected a store, such as diskCache() gives").optional(),
  fetch: callable.optional(),
  onError: callable.optional(),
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

/** @param platformLimits Defaults that differ on this platform. */
export function readOptions(options: unknown, platformLimits?: Partial<Limits>): Settings {
  const parsed = parseOptions("createOgImage", schema, options);
  const given = parsed as unknown as Settings;
  const { origin, pathname } = new URL(given.origin);
  const templates = new Map(
    Object.entries({ ...BUILT_IN, ...parsed.templates }),
  ) as Settings["templates"];
  if (given.defaultCard && !templates.has(given.defaultCard.template)) {
    throw new TypeError(
      `createOgImage: defaultCard names the unknown template "${given.defaultCard.template}"`,
    );
  }

  return {
    ...given,
    origin,
    templates,
    basename: (given.basename ?? pathname).replace(/\/$/, ""),
    theme: { ...DEFAULT_THEME, ...defined(given.theme) },
    limits: { ...LIMITS, ...platformLimits, ...defined(given.limits) },
    onError(error) {
      const log = (): void => console.error(`[masthead] ${error.message}`);
      // A reporter that throws or rejects must not fail the card too.
      if (given.onError) (async () => given.onError(error))().catch(log);
      else log();
    },
  };
}

function defined(values: object = {}): object {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));
}
