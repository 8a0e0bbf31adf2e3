import { isRightToLeftLanguage } from "../direction.js";
import type { TemplateContext } from "../templates/template.js";
import { claimPhotos } from "./claim-photos.js";
import { expand } from "./expand.js";
import { walk, type Scene, type SceneNode } from "./scene.js";
import { uncoverText } from "./uncover-text.js";

const OBJECT_CLASS =
  /(?:^| )object-(?:(cover|contain|fill|none|scale-down)|((?:top|bottom|left|right|center)[a-z-]*))(?= |$)/g;

/**
 * Turns a template's JSX into plain data.
 * @param without Photos to leave out.
 * @param isOwn The template is the app's. A built-in one shortens text on purpose, and hides none.
 */
export async function buildScene(
  jsx: unknown,
  { theme, size, locale }: TemplateContext,
  without: ReadonlySet<string>,
  isOwn: boolean,
): Promise<Scene> {
  const warnings = new Set<string>();
  const warn = (message: string): void => void (isOwn && warnings.add(message));
  const flow = isRightToLeftLanguage(locale) ? "rtl-page" : "auto";
  const children = await expand(jsx, { flow, warn });
  const style = { display: "flex", position: "relative", ...size, fontFamily: theme.font };
  const tree: SceneNode = { type: "div", props: { style, children } };

  const [root] = children;
  if (typeof root === "object" && children.length === 1 && root.type === "div" && !root.props.tw) {
    root.props.style = { width: "100%", height: "100%", ...root.props.style };
  }

  walk(tree, (node) => {
    const { props } = node;
    const { style } = props;
    // The engines' own defaults differ.
    style.boxSizing ??= "border-box";
    if (node.type === "svg") return;
    if (props.className ?? props.class)
      warnings.add("A template's `className` has no effect on a card. Use `tw` or `style`.");

    props.children = props.children.filter((child) => {
      if (typeof child === "string") return true;
      if (child.type === "img") return child.props.src && !without.has(`${child.props.src}`);
      if (child.type === "style") warnings.add("A template's <style> has no effect on a card.");
      return child.type !== "style";
    });

    if (node.type === "img") moveObjectClasses(node);
  });
  if (isOwn) uncoverText(tree, size, warn);
  const photos = claimPhotos(tree, size, without, warn);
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
