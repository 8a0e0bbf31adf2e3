import { walk, type SceneNode } from "../../card/scene/scene.js";

/**
 * The Tailwind classes that satori did not recognise, added by
 * patches/satori/unknown-classes.patch. It is never cleared, since satori caches each class and
 * reports it only once.
 */
export const unknownClasses: Set<string> = new Set();

/**
 * The Tailwind classes in a tree that satori did not recognise. Call it after the tree has been
 * laid out.
 */
export function unknownClassesIn(tree: SceneNode): string[] {
  const found = new Set<string>();
  walk(tree, ({ props: { tw = "" } }) => {
    for (const name of tw.split(/\s+/))
      if ([...unknownClasses].some((rest) => name === rest || name.endsWith(`-${rest}`)))
        found.add(name);
  });
  return [...found];
}
