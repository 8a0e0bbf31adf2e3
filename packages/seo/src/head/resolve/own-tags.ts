import { parseUrl } from "../../model/url.js";
import { isNoIndex, valueOf, type Merged } from "../merge/merged.js";
import { FALLBACKS } from "../merge/replaced-tags.js";
import type { Tag } from "../read/layer.js";

// Settles conflicts between the app's own tags and those that Masthead generates.

/** The names in `omitTags`, and the tags that might contradict them. */
export function omittedTags({ omitTags = [] }: Merged): string[] {
  return omitTags.flatMap((name) =>
    name === "canonical" ? ["link canonical", "og:url"] : [name, FALLBACKS[name] ?? name],
  );
}

/** Without the image that `shareImage.replaces` names, on a page that will have a card of its own. */
export function withoutSiteImage(merged: Merged, hasOrigin: boolean): Merged {
  const { enabled, replaces = [] } = merged.shareImage ?? {};
  if (!enabled || replaces.length === 0 || !hasOrigin || isNoIndex(merged)) return merged;
  const pathOf = (href?: string): string | undefined => parseUrl(href, "https://_")?.pathname;
  const replaced = ["og:image", "twitter:image"].filter((name) => {
    const path = pathOf(valueOf(merged, name));
    return path && replaces.some((href) => pathOf(href) === path);
  });
  const isReplaced = ({ names, group }: Tag): boolean =>
    replaced.some((name) => name === group || names.includes(name));
  return { ...merged, meta: merged.meta.filter((tag) => !isReplaced(tag)) };
}
