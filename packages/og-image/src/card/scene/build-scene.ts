import { isRightToLeftLanguage } from "../direction.js";
import type { TemplateContext } from "../templates/template.js";
import { expand } from "./expand.js";
import { imageSizing, layerSizing } from "./photo-slots.js";
import { photoRef, walk, type PhotoSlot, type Scene, type SceneNode } from "./scene.js";

const CSS_URL = /url\(\s*(?:"([^"]*)"|'([^']*)'|([^)\s]*))\s*\)/gi;
const OBJECT_CLASS =
  /(?:^| )object-(?:(cover|contain|fill|none|scale-down)|((?:top|bottom|left|right|center)[a-z-]*))(?= |$)/g;

/**
 * Turns a template's JSX into plain data. Every URL in it becomes a photo slot, so no engine
 * ever fetches or opens anything itself.
 * @param without Photos to leave out.
 */
export function buildScene(
  jsx: unknown,
  { theme, size, locale }: TemplateContext,
  without: ReadonlySet<string>,
): Scene {
  const photos: PhotoSlot[] = [];
  const warnings = new Set<string>();
  const children = expand(jsx, isRightToLeftLanguage(locale) ? "rtl-page" : "auto");
  const style = { display: "flex", position: "relative", ...size, fontFamily: theme.font };
  const tree: SceneNode = { type: "div", props: { style, children } };

  const [root] = children;
  if (typeof root === "object" && children.length === 1 && root.type === "div" && !root.props.tw) {
    root.props.style = { width: "100%", height: "100%", ...root.props.style };
  }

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
    // The engines' own defaults differ.
    style.boxSizing ??= "border-box";
    if (node.type === "svg") return dropReferences(node);
    if (props.className ?? props.class)
      warnings.add("A template's `className` has no effect on a card. Use `tw` or `style`.");

    props.children = props.children.filter((child) => {
      if (typeof child === "string") return true;
      if (child.type === "img") return child.props.src && !without.has(`${child.props.src}`);
      if (child.type === "style") warnings.add("A template's <style> has no effect on a card.");
      return child.type !== "style";
    });

    if (node.type === "img") {
      moveObjectClasses(node);
      props.src = reference({ src: `${props.src}`, ...imageSizing(node, size) });
    }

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
  return { tree, photos, size, locale, warnings: [...warnings] };
}

/** satori's Tailwind has no `object-` classes. */
function moveObjectClasses({ props }: SceneNode): void {
  props.tw &&= props.tw
    .replace(OBJECT_CLASS, (_, fit?: string, position?: string) => {
      if (fit) props.style.objectFit ??= fit;
      else props.style.objectPosition ??= position?.replace("-", " ");
      return "";
    })
    .trim();
}

/** Inline SVG may refer to its own parts, and to images that it holds, alone. */
function dropReferences({ props }: SceneNode): void {
  props.children = props.children.filter((child) => {
    if (typeof child === "string") return true;
    dropReferences(child);
    return ["href", "xlinkHref", "xlink:href"].every((name) =>
      /^(#|data:image\/(png|jpeg|gif))/.test(`${child.props[name] ?? "#"}`),
    );
  });
}
