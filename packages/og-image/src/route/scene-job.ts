import { quote } from "../base/errors.js";
import type { Scene } from "../card/scene/scene.js";
import type { Job } from "../draw/renderer.js";

/** @param hrefs The scene's different photos, all of which are `loaded`. */
export function jobOf(
  { tree, size, locale, photos }: Scene,
  hrefs: string[],
  loaded: ReadonlyMap<string, Uint8Array>,
): Job {
  return {
    tree,
    size,
    locale,
    photos: photos.map(({ src, ...slot }) => ({ ...slot, source: hrefs.indexOf(src) })),
    sources: hrefs.map((src) => loaded.get(src) as Uint8Array),
  };
}

export function photoLeftOut(src: string, reason: string): Error {
  const name = src.startsWith("data:") ? `${src.slice(0, 30)}…` : src;
  return new Error(`The photo ${quote(name)} was left out: ${reason}`);
}
