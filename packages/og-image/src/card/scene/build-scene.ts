import { expand } from "./expand.js";
import {
  HEIGHT,
  photoRef,
  walk,
  WIDTH,
  type PhotoSlot,
  type Scene,
  type SceneNode,
} from "./scene.js";

const CSS_URL = /url\(\s*(?:"([^"]*)"|'([^']*)'|([^)\s]*))\s*\)/gi;

/**
 * Turns a template's JSX into plain data. Every URL in it becomes a photo slot, so no engine
 * ever fetches or opens anything itself.
 * @param without Photos to leave out.
 */
export function buildScene(jsx: unknown, fontFamily: string, without: ReadonlySet<string>): Scene {
  const photos: PhotoSlot[] = [];
  const children = expand(jsx);
  const tree: SceneNode = {
    type: "div",
    props: {
      style: { display: "flex", position: "relative", width: WIDTH, height: HEIGHT, fontFamily },
      children,
    },
  };
  const [root] = children;
  if (typeof root === "object" && children.length === 1 && root.type === "div" && !root.props.tw) {
    root.props.style = { width: "100%", height: "100%", ...root.props.style };
  }

  function reference(slot: PhotoSlot): string {
    return photoRef(photos.push(slot) - 1);
  }

  walk(tree, (node) => {
    const { props } = node;
    const { style } = props;
    // The engines' own defaults differ.
    style.boxSizing ??= "border-box";
    if (node.type === "svg") return dropReferences(node);
    props.children = props.children.filter(
      (child) =>
        typeof child === "string" ||
        (child.type === "img"
          ? child.props.src && !without.has(`${child.props.src}`)
          : child.type !== "style"),
    );

    const box = (): ReturnType<typeof pixelSize> => ({
      ...(node === root && { width: WIDTH, height: HEIGHT }),
      ...pixelSize(node),
    });
    if (node.type === "img") {
      const fit =
        style.objectFit ??
        /\bobject-(cover|contain|none|scale-down)/.exec(props.tw ?? "")?.[1] ??
        "fill";
      const placed =
        style.objectPosition ?? /\bobject-(top|bottom|left|right)/.test(props.tw ?? "");
      props.src = reference({
        src: `${props.src}`,
        ...(fit !== "none" && box()),
        fit: fit === "cover" ? (placed ? "outside" : "cover") : fit === "fill" ? "fill" : "contain",
        blur: Number(props["data-blur"]) || undefined,
        logo: "data-logo" in props || undefined,
      });
    }

    const sizing = `${style.backgroundSize ?? style.background ?? ""} ${props.tw ?? ""}`;
    const fit = /100% 100%/.test(sizing)
      ? "fill"
      : /\bcover\b/.test(sizing)
        ? "outside"
        : /\bcontain\b/.test(sizing)
          ? "contain"
          : undefined;
    function claim(css: string): string {
      return css.replace(CSS_URL, (whole, ...groups: string[]) => {
        const src = groups[0] ?? groups[1] ?? groups[2] ?? "";
        if (src.startsWith("#")) return whole;
        if (!src || without.has(src)) return "linear-gradient(transparent,transparent)";
        return `url(${reference({ src, ...(fit && box()), fit: fit ?? "outside" })})`;
      });
    }
    for (const [name, value] of Object.entries(style))
      if (typeof value === "string") style[name] = claim(value);
    if (props.tw) props.tw = claim(props.tw);
  });
  return { tree, photos };
}

/** The sides that an element states in pixels, by style, Tailwind class or attribute. */
function pixelSize({ props }: SceneNode): { width?: number; height?: number } {
  const size: { width?: number; height?: number } = {};
  for (const side of ["width", "height"] as const) {
    const [, tw] = new RegExp(`(?:^| )(?:${side[0]}|size)-(\\S+)`).exec(props.tw ?? "") ?? [];
    const fromClass = tw && (/^[\d.]+$/.test(tw) ? Number(tw) * 4 : tw.replace(/^\[|\]$/g, ""));
    const pixels = Number(`${props.style[side] ?? fromClass ?? props[side]}`.replace(/px$/, ""));
    if (pixels >= 1) size[side] = Math.min(Math.round(pixels), 4 * WIDTH);
  }
  return size;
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
