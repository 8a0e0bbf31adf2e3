import type { Descriptor } from "../../model/config/seo-config.js";
import { checkLayer } from "../read/check-layer.js";
import { fields, isObject, list, snakeCase, text, type Fields } from "../../model/values.js";
import { groupTags } from "./descriptors.js";
import type { Layer } from "../read/layer.js";

/** The layers, folded into one. Values are not converted yet. */
export interface Merged {
  config: Fields;
  /** Raw descriptors by identity. */
  raw: Map<string, Descriptor[]>;
  nodes: Array<{ node: Fields; layer: Layer }>;
  crumbs: Array<{ crumb: unknown; layer: Layer }>;
  /** The title came from a raw descriptor, which is already branded. */
  exactTitle?: boolean;
  /** The `shareImage` setting, apart from its template and props. */
  cardOn?: boolean;
}

export function mergeLayers(layers: readonly Layer[]): Merged {
  const merged: Merged = { config: {}, raw: new Map(), nodes: [], crumbs: [] };
  for (const layer of layers) {
    try {
      if (process.env.NODE_ENV !== "production") checkLayer(layer);
    } catch {
      // Workers have no `process`. Bundlers remove this whole statement from production builds.
    }
    applyFields(merged, layer, layer.config);
    if (layer.config.meta === null) merged.raw.clear();
    else if (layer.config.meta) applyRaw(merged, layer);
  }
  return merged;
}

function isSet(value: unknown): boolean {
  return value !== undefined && (typeof value !== "string" || !!value.trim());
}

function applyFields(merged: Merged, layer: Layer, source: Fields): void {
  const { config } = merged;

  // The old social text goes first, so that this layer's own survives in whatever order it comes.
  for (const key of ["title", "description"]) {
    if (source[key] === null || text(source[key])) {
      config[key] = source[key];
      if (key === "title") merged.exactTitle = false;
      fields(config.openGraph)[key] = fields(config.twitter)[key] = undefined;
      dropRaw(merged, key);
    }
  }

  for (const key in source) {
    const value = source[key];
    if (!isSet(value) || key === "title" || key === "description") continue;
    if (
      layer.ancestor &&
      (key === "url" || (key === "alternates" && value && !fields(value).locales))
    ) {
      continue;
    }
    if (key !== "shareImage") dropRaw(merged, key);

    if (key === "jsonLd") {
      if (value === null) merged.nodes = [];
      for (const item of list(value)) {
        for (const node of list(fields(item)["@graph"] ?? item)) {
          if (isObject(node)) merged.nodes.push({ node, layer });
        }
      }
    } else if (key === "breadcrumb") {
      if (value === null) merged.crumbs = [];
      for (const crumb of list(value)) merged.crumbs.push({ crumb, layer });
    } else if (key === "shareImage") {
      if (!fields(value).ifEnabled) merged.cardOn = !!value;
      if (merged.cardOn) dropRaw(merged, "media");
      if (typeof value !== "boolean") mergeObject(merged, key, value, "template");
    } else if (/^(openGraph|twitter|robots|googleBot|verification)$/.test(key)) {
      mergeObject(merged, key, value, "type");
    } else {
      config[key] = value;
    }
  }
}

/** Merges field by field. A new `kind` drops the fields that belonged to the old one. */
function mergeObject(merged: Merged, key: string, value: unknown, kind: string): void {
  if (value === null) merged.config[key] = undefined;
  if (!isObject(value)) return;
  const target = fields(merged.config[key]);
  if (isSet(value[kind]) && value[kind] !== target[kind]) {
    for (const field in target) {
      if (!/^(title|description|determiner|path|version)$/.test(field)) target[field] = undefined;
    }
  }
  for (const field in value) {
    if (isSet(value[field])) {
      target[field] = value[field];
      if (key === "openGraph" || key === "twitter") dropRaw(merged, field, key === "twitter");
    }
  }
  merged.config[key] = target;
}

const RAW_NAMES: Record<string, string> = {
  media: ":image$",
  handle: "^twitter:(site|creator)$",
  alternates: "^link alternate \\S",
  googleBot: "^name googlebot$",
};

/** A field beats the shallower raw tags that say the same thing. */
function dropRaw({ raw }: Merged, field: string, twitter?: boolean): void {
  for (const key of raw.size ? raw.keys() : []) {
    if (
      (!twitter || key.startsWith("twitter:")) &&
      key.match(RAW_NAMES[field] ?? `:${snakeCase(field).replace(/\W/g, "")}$`)
    ) {
      raw.delete(key);
    }
  }
}

/** Raw tags that other tags or the headers must agree with become fields. The rest stay raw. */
function applyRaw(merged: Merged, layer: Layer): void {
  const groups = groupTags(layer.config.meta as Descriptor[]);
  function take(key: string, attribute = "content"): unknown {
    const tag = groups.get(key)?.[0];
    groups.delete(key);
    return tag?.[attribute];
  }

  const title = take("title", "title");
  const ogUrl = take("og:url");
  const robots = text(take("name robots"))?.toLowerCase();
  const source: Fields = {
    title,
    description: take("name description"),
    url: take("link canonical", "href") ?? ogUrl,
    jsonLd: [],
  };
  if (robots) merged.config.robots = parseRobots(robots);
  for (const [key, [tag]] of groups) {
    if (tag?.["script:ld+json"]) {
      source.jsonLd = [source.jsonLd, take(key, "script:ld+json")].flat();
    } else if (layer.ancestor && /^link alternate \S/.test(key)) {
      groups.delete(key);
    }
  }
  applyFields(merged, layer, source);
  if (text(title)) merged.exactTitle = true;
  for (const [key, group] of groups) merged.raw.set(key, group);
}

function parseRobots(content: string): Fields {
  const robots: Fields = {};
  for (const rule of content.split(/\s*,\s*(?!\d)/)) {
    robots[
      rule.replace(/^no(index|follow)$/, (_, name) => (name === "index" ? "noIndex" : "noFollow"))
    ] = !/^(index|follow)$/.test(rule);
  }
  return robots;
}
