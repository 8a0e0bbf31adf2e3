import { walk, type SceneNode } from "../../card/scene/scene.js";

/** satori writes a filter that resvg cannot draw, and which comes out as a black box. Gives the warnings. */
export function dropBackdropFilters(tree: SceneNode): string[] {
  let isUsed = false;
  walk(tree, ({ props: { style } }) => {
    for (const name of ["backdropFilter", "WebkitBackdropFilter"]) {
      isUsed ||= (style[name] ?? "none") !== "none";
      Reflect.deleteProperty(style, name);
    }
  });
  return isUsed
    ? ["satori cannot draw `backdropFilter`, so it is left out. `<Photo blur>` blurs a photo."]
    : [];
}
