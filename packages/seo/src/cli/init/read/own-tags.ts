import type { JSXElement } from "@babel/types";
import type { App } from "../project/app.js";
import type { Draft } from "../project/draft.js";
import { attributeOf, contains, findAll, nameOf, type Source } from "../source/syntax.js";
import { exportOf, placeOf, sourcesWith, textsAt } from "./search.js";

/** An SEO tag that the app renders without `<Meta />`, so that Masthead cannot see it. */
export interface OwnTag {
  place: string;
  /** `<title>`, or the tag's `name`, `property` or `rel`. */
  name: string;
  /** A component renders it outside `<head>`, and React 19 or Helmet moves it there. */
  isHoisted: boolean;
}

const SEO_NAMES = /^(robots|googlebot|description|canonical|og:.*|twitter:.*)$/i;
/** SVG elements and icon components. A `<title>` in them labels the graphic, not the page. */
const DRAWING = /svg|icon|^(g|symbol|path|circle|ellipse|rect|line|polyline|polygon|use|text)$/i;

/** @param documents The modules that render the page's `<head>`. */
export function findOwnTags(draft: Draft, app: App, documents: string[]): OwnTag[] {
  return sourcesWith(draft, app, /<(title|meta|link)\b|canonical/).flatMap((source) => [
    ...inJsx(source, documents.includes(source.path), app.reactMajor >= 19),
    ...inLinksExport(draft, source),
  ]);
}

function inJsx(source: Source, isDocument: boolean, hoists: boolean): OwnTag[] {
  const elements = findAll(source.ast, "JSXElement");
  return elements.flatMap((node) => {
    const name = seoName(node);
    if (!name || isDrawing(node, elements)) return [];
    const around = elements.filter((other) => other !== node && contains(other, node));
    const head = around.find((other) => /^head$/i.test(tagName(other)));
    // Another module's `<head>` is another document's, such as an email's.
    const isOfPage = head
      ? isDocument
      : hoists || isDocument || around.some((other) => tagName(other) === "Helmet");
    if (!isOfPage) return [];
    return { place: placeOf({ source, node }), name, isHoisted: !head };
  });
}

/** The canonicals in a route's `links` export, which `<Links />` renders. */
function inLinksExport(draft: Draft, source: Source): OwnTag[] {
  const links = exportOf(source, "links");
  return (links ? findAll(links, "ObjectExpression") : [])
    .filter((node) => textsAt(draft, { source, node }, "rel").includes("canonical"))
    .map((node) => ({
      place: placeOf({ source, node }),
      name: "canonical",
      isHoisted: false,
    }));
}

/** Whether the app renders a title or a description, which `routeTags` leaves to it. */
export function needsRouteTags(tags: OwnTag[]): boolean {
  return tags.some(({ name }) => name === "<title>" || name === "description");
}

/** The site's `omitTags`. A detail such as `og:image:width` goes with its tag. */
export function tagsToOmit(tags: OwnTag[]): string[] {
  const names = tags
    .map(({ name }) => name.replace(/^((og|twitter):(image|video|audio|player)):.*/, "$1"))
    .filter((name) => /^(canonical$|og:|twitter:)/.test(name));
  return [...new Set(names)];
}

/** @param all The module's elements. */
export function isDrawing(element: JSXElement, all: JSXElement[]): boolean {
  return all.some(
    (other) => other !== element && contains(other, element) && DRAWING.test(tagName(other)),
  );
}

function seoName(element: JSXElement): string | undefined {
  // React does not hoist a tag that has `itemProp` into the head.
  if (attributeOf(element, "itemProp")) return;
  const tag = tagName(element);
  if (tag === "title") return "<title>";
  if (tag !== "meta" && tag !== "link") return;
  return ["name", "property", "rel"]
    .map((attribute) => nameOf(attributeOf(element, attribute)?.value)?.toLowerCase())
    .find((name) => name !== undefined && SEO_NAMES.test(name));
}

/** Of `<motion.svg>`, "svg". */
export function tagName({ openingElement: { name } }: JSXElement): string {
  return nameOf(name.type === "JSXMemberExpression" ? name.property : name) ?? "";
}
