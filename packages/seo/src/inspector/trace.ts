import type { Descriptor } from "../model/config/seo-config.js";
import { groupTags } from "../head/merge/descriptors.js";
import { mergeLayers } from "../head/merge/merge-layers.js";
import { resolvePage } from "../head/resolve/resolve.js";
import type { Resolution } from "../react/use-page.js";

export interface TracedTag {
  tag: string;
  value: string;
  /** The last route that changed it. */
  route: string;
  /** The earlier routes that had given it another value. */
  overrode: string[];
}

/** For what follows from the location and the defaults alone. */
const AUTOMATIC = "(automatic)";

/**
 * Finds each tag's route by resolving the page again after each layer and noting what changed.
 * So the resolver needs no bookkeeping that production would pay for.
 */
export function traceTags({ page, layers, context }: Resolution): TracedTag[] {
  const steps = [
    { id: AUTOMATIC, config: { origin: mergeLayers(layers).config.origin } },
    ...layers,
  ];
  const history = new Map<string, { json: string; routes: string[] }>();
  steps.forEach(({ id }, index) => {
    for (const [key, group] of groupsOf(resolvePage(steps.slice(0, index + 1), context).tags)) {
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

function groupsOf(tags: Descriptor[]): Map<string, Descriptor[]> {
  return groupTags(tags.filter((tag) => !tag["script:ld+json"]));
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
