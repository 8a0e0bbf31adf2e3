import { toBase64 } from "../../base/bytes.js";
import { directionOfText, hasRightToLeft } from "../direction.js";
import type { SceneNode, Style } from "./scene.js";

type Child = SceneNode | string;
type Props = Record<string, unknown>;

/** A card shows a few hundred characters. Laying out more only costs time. */
const MAX_TEXT = 2000;

/**
 * Visual editors hide data in long runs of these characters. A single one may be a real joiner, so
 * only runs match.
 */
const INVISIBLE_RUN = /[\u200b-\u200d\u2060-\u2063\ufeff\u{1d173}-\u{1d17a}]{4,}/gu;

/**
 * How text gets its direction. `set`: an ancestor has one, so none is added. `rtl-page`: the page's
 * language is right to left, so any right-to-left letter turns the text. `auto`: the text alone
 * decides.
 */
export type Flow = "set" | "rtl-page" | "auto";

export interface Expansion {
  flow: Flow;
  /** Whether a fragment is a box of its own, as it is in @vercel/og. */
  keepsFragments?: boolean;
  /** Hears of what is left out. */
  warn(message: string): void;
}

/** Runs a template's components, which may be async, leaving plain elements and text. */
export async function expand(value: unknown, how: Expansion): Promise<Child[]> {
  if (typeof value === "string" || typeof value === "number") return [String(value)];
  if (!value || typeof value !== "object") return [];
  if (Symbol.iterator in value) {
    const items = Array.from(value as Iterable<unknown>);
    return (await Promise.all(items.map((item) => expand(item, how)))).flat();
  }
  if ("then" in value && typeof value.then === "function") return expand(await value, how);

  const { type, props = {} } = value as { type?: unknown; props?: Props };
  if (typeof type === "string") return [await element(type, props, how)];
  if (typeof type === "function") return expand(type(props), how);
  if (typeof type === "symbol") {
    const { children } = props;
    return how.keepsFragments ? [await element("div", { children }, how)] : expand(children, how);
  }
  // memo() and forwardRef() wrap a component in an object.
  const wrapper = (type ?? {}) as { type?: unknown; render?: unknown };
  if (wrapper.type ?? wrapper.render)
    return expand({ type: wrapper.type ?? wrapper.render, props }, how);
  throw new Error("A template holds an object that is neither an element nor text.");
}

async function element(
  type: string,
  { children: given, style: givenStyle, ...attributes }: Props,
  how: Expansion,
): Promise<SceneNode> {
  const { flow, warn } = how;
  if (attributes.dangerouslySetInnerHTML)
    warn("A template's `dangerouslySetInnerHTML` is left out. Give the content as JSX.");
  const style = Object.fromEntries(
    Object.entries(givenStyle ?? {}).filter(([, value]) => value != null && value !== false),
  ) as Style;
  const directed =
    flow === "set" || attributes.dir === "rtl" || attributes.dir === "ltr" || !!style.direction;
  const keepsFragments = how.keepsFragments && type !== "svg";
  const inner = await expand(given, { warn, keepsFragments, flow: directed ? "set" : flow });
  const children = joinText(inner, warn);
  const props: SceneNode["props"] = { style, children };

  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "string" || typeof value === "number" || value === true)
      props[name] = value;
    else if (name === "src" && (value instanceof ArrayBuffer || value instanceof Uint8Array)) {
      props.src = `data:;base64,${toBase64(new Uint8Array(value))}`;
    }
  }
  if (
    !directed &&
    children.length === 1 &&
    typeof children[0] === "string" &&
    (flow === "rtl-page" ? hasRightToLeft(children[0]) : directionOfText(children[0]) === "rtl")
  )
    props.dir = "rtl";
  return { type, props };
}

function joinText(children: Child[], warn: Expansion["warn"]): Child[] {
  const joined: Child[] = [];
  for (const child of children) {
    if (typeof child === "string" && typeof joined.at(-1) === "string")
      joined[joined.length - 1] += child;
    else joined.push(child);
  }
  return joined.map((child) => (typeof child === "string" ? cleanText(child, warn) : child));
}

function cleanText(text: string, warn: Expansion["warn"]): string {
  const visible = text.replace(INVISIBLE_RUN, "");
  if (visible.length > MAX_TEXT) warn("A template's text is cut after 2,000 characters.");
  // Control characters and half a surrogate pair are not allowed in the SVG that text ends up in.
  return visible
    .slice(0, MAX_TEXT)
    .replace(/[^\P{Cc}\n\t]|[\p{Cs}\ufffe\uffff]/gu, "")
    .normalize();
}
