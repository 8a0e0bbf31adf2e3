import type { Size } from "../size.js";
import { imageSizing, layerSizing } from "./photo-slots.js";
import { photoRef, walk, type PhotoSlot, type SceneNode } from "./scene.js";

const CSS_URL = /url\(\s*(?:"([^"]*)"|'([^']*)'|([^)\s]*))\s*\)/gi;

/**
 * Makes every URL in a tree a photo slot, so that no engine ever fetches or opens anything itself.
 * @param without Background images to leave out.
 */
export function claimPhotos(
  tree: SceneNode,
  size: Size,
  without: ReadonlySet<string>,
  warn: (message: string) => void,
): PhotoSlot[] {
  const photos: PhotoSlot[] = [];

  /** One icon that is drawn many times alike is decoded once. */
  function reference(slot: PhotoSlot): string {
    const fields = Object.keys(slot) as Array<keyof PhotoSlot>;
    const known = photos.findIndex(
      (other) =>
        Object.keys(other).length === fields.length &&
        fields.every((field) => other[field] === slot[field]),
    );
    return photoRef(known >= 0 ? known : photos.push(slot) - 1);
  }

  walk(tree, (node) => {
    const { props } = node;
    const { style } = props;
    if (node.type === "svg") return dropReferences(node, warn);
    if (node.type === "img")
      props.src = reference({ src: `${props.src}`, ...imageSizing(node, size) });

    function claim(name: string, css: string): string {
      return css.replace(
        CSS_URL,
        (whole, double?: string, single?: string, bare?: string, at = 0) => {
          const src = double ?? single ?? bare ?? "";
          if (src.startsWith("#")) return whole;
          if (!src || without.has(src)) return "linear-gradient(transparent,transparent)";
          return `url(${reference({ src, ...layerSizing(node, name, css, at, size) })})`;
        },
      );
    }
    for (const [name, value] of Object.entries(style))
      if (typeof value === "string") style[name] = claim(name, value);
    if (props.tw) props.tw = claim("background", props.tw);
  });
  return photos;
}

/**
 * Removes the elements of an inline SVG that refer to a URL. Only references to its own parts and
 * to embedded images stay.
 */
function dropReferences({ props }: SceneNode, warn: (message: string) => void): void {
  props.children = props.children.filter((child) => {
    if (typeof child === "string") return true;
    dropReferences(child, warn);
    const isOwn = ["href", "xlinkHref", "xlink:href"].every((name) =>
      /^(#|data:image\/(png|jpeg|gif))/.test(`${child.props[name] ?? "#"}`),
    );
    if (!isOwn)
      warn(
        `An <${child.type}> in an inline <svg> is left out, since it refers to a URL. Use <img>.`,
      );
    return isOwn;
  });
}
