import type { Descriptor } from "../model/config/seo-config.js";
import { isObject, list } from "../model/values.js";
import { identify, isReplaced, type Identity } from "./standards/tag-identity.js";

/**
 * Merges the results of `meta` exports, parent first. A later tag replaces an earlier one with the
 * same name, property or `key`. A property that can repeat, such as `og:image`, replaces the whole
 * earlier group.
 * @example mergeMeta(...matches.map((match) => match.meta), [{ title: "Hats" }]);
 */
export function mergeMeta(
  ...arrays: Array<readonly Descriptor[] | null | undefined>
): Descriptor[] {
  const places = new Map<string, Array<Identity & { descriptor: Descriptor }>>();
  for (const array of arrays) {
    const tags = list(array)
      .filter(isObject)
      .map((descriptor) => ({ ...identityOf(descriptor), descriptor }));
    const replaced = new Set(tags.flatMap((tag) => tag.replaces));
    for (const [place, earlier] of places)
      places.set(
        place,
        earlier.filter((tag) => !isReplaced(tag, replaced)),
      );
    for (const tag of tags) {
      const place = placeOf(tag);
      places.set(place, tag.isSingle ? [tag] : [...(places.get(place) ?? []), tag]);
    }
  }
  return [...places.values()].flat().map(({ descriptor }) => descriptor);
}

/**
 * A tag takes the place of the one that it replaces. Those with one prefix share a place and keep
 * their order, since `citation_author_institution` belongs to the `citation_author` before it.
 */
function placeOf({ isSingle, replaces: [name = ""] }: Identity): string {
  return isSingle ? name : `${name.split(/[:_.]/)[0]}*`;
}

/** A JSON-LD block is the same only as an equal one. */
function identityOf(descriptor: Descriptor): Identity {
  if (!("script:ld+json" in descriptor)) return identify(descriptor);
  let json: string;
  try {
    json = JSON.stringify(descriptor);
  } catch {
    return { names: [], replaces: [], isSingle: false };
  }
  const names = [descriptor.key == null ? json : `key ${descriptor.key}`];
  return { names, replaces: names, isSingle: true };
}
