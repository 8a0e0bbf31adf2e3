import type { Descriptor } from "../model/config/seo-config.js";
import { mergeLayers } from "../head/merge/merge-layers.js";
import { pageOf } from "../head/page-of.js";
import type { Layer } from "../head/read/layer.js";
import { identify } from "../head/standards/tag-identity.js";
import { writeTags } from "../head/write/tags.js";
import { quietly } from "../model/problems/scope.js";
import type { Resolution } from "../react/live/resolution.js";

export interface TracedTag {
  tag: string;
  value: string;
  /** The last route that changed it. */
  route: string;
  /** The earlier routes that had given it another value. */
  overrode: string[];
}

/** Shown in place of a route for tags that come only from the location and the defaults. */
const AUTOMATIC = "(automatic)";

/**
 * Finds each tag's route by resolving the page again after each layer and noting what changed.
 * So the resolver needs no bookkeeping that production would pay for.
 */
export function traceTags(resolution: Resolution): TracedTag[] {
  // Warnings are silenced, since a page resolved from only some of its layers has faults that the
  // real page does not.
  return quietly(() => trace(resolution));
}

function trace({ page, layers, context }: Resolution): TracedTag[] {
  const steps: Layer[] = [
    { route: { id: AUTOMATIC }, fields: { origin: mergeLayers(layers).origin } },
    ...layers,
  ];
  const history = new Map<string, { json: string; routes: string[] }>();
  steps.forEach(({ route: { id } }, index) => {
    for (const [key, group] of groupsOf(writeTags(pageOf(steps.slice(0, index + 1), context)))) {
      const json = JSON.stringify(group);
      const { json: before, routes = [] } = history.get(key) ?? {};
      if (json !== before)
        history.set(key, {
          json,
          routes: [...routes.filter((route) => route !== id && route !== AUTOMATIC), id],
        });
    }
  });

  return [...groupsOf(page.tags)].flatMap(([key, group]) => {
    const routes = history.get(key)?.routes ?? [];
    return group.map((tag) => ({
      ...describe(tag),
      route: routes.at(-1) ?? AUTOMATIC,
      overrode: routes.slice(0, -1),
    }));
  });
}

/** By identity. Details such as `og:image:width` stay with their root. */
function groupsOf(tags: Descriptor[]): Map<string, Descriptor[]> {
  const groups = new Map<string, Descriptor[]>();
  for (const tag of tags.filter((tag) => !tag["script:ld+json"])) {
    const { names, group } = identify(tag);
    const key = group ?? names.join();
    groups.set(key, [...(groups.get(key) ?? []), tag]);
  }
  return groups;
}

function describe({
  rel,
  hrefLang,
  name,
  property,
  httpEquiv,
  content,
  href,
  title,
  charSet,
}: Descriptor): Pick<TracedTag, "tag" | "value"> {
  const tag =
    property ??
    name ??
    httpEquiv ??
    (rel ? [rel, hrefLang].join(" ").trim() : charSet ? "charset" : "title");
  return { tag: `${tag}`, value: `${content ?? href ?? title ?? charSet ?? ""}` };
}
