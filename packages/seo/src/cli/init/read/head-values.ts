import type { App } from "../project/app.js";
import type { Draft } from "../project/draft.js";
import type { Value } from "../project/modules.js";
import { attributeOf, findAll, nameOf, propertyOf } from "../source/syntax.js";
import { isDrawing, tagName } from "./own-tags.js";
import { sourcesWith, textsAt, textsOf } from "./search.js";

/** A value that the app gives a tag, in a descriptor or in JSX. */
export interface HeadValue {
  text: string;
  path: string;
  /** The value comes from a `meta` descriptor and not from JSX, so `<Seo />` will see it. */
  isDescriptor: boolean;
}

function valuesAt(value: Value, texts: string[]): HeadValue[] {
  const isDescriptor = value.node.type === "ObjectExpression";
  return texts.map((text) => ({
    text,
    path: value.source.path,
    isDescriptor,
  }));
}

/** The contents of a `<meta>` such as `og:site_name`. */
export function metaValues(draft: Draft, app: App, name: string): HeadValue[] {
  return sourcesWith(draft, app, new RegExp(name)).flatMap((source) => {
    const descriptors = findAll(source.ast, "ObjectExpression").flatMap((node) => {
      const at = (key: string): string[] => textsAt(draft, { source, node }, key);
      const isNamed = [...at("name"), ...at("property")].includes(name);
      // Helpers often keep their tags as `{ "og:site_name": … }`.
      return valuesAt({ source, node }, isNamed ? at("content") : at(name));
    });
    const elements = findAll(source.ast, "JSXElement").flatMap((node) => {
      const isNamed = ["name", "property"].some(
        (key) => nameOf(attributeOf(node, key)?.value) === name,
      );
      const content = isNamed && attributeOf(node, "content")?.value;
      return content ? valuesAt({ source, node }, textsOf(draft, { source, node: content })) : [];
    });
    return [...descriptors, ...elements];
  });
}

/** The app's titles: each `{ title }` in an array, and each `<title>` outside an SVG. */
export function titleValues(draft: Draft, app: App): HeadValue[] {
  return sourcesWith(draft, app, /\bmeta\b|Meta|<title/).flatMap((source) => {
    const descriptors = findAll(source.ast, "ArrayExpression")
      .flatMap(({ elements }) => elements)
      .filter((node) => node?.type === "ObjectExpression")
      .filter((node) => node.properties.length === 1 && propertyOf(node, "title"))
      .flatMap((node) => valuesAt({ source, node }, textsAt(draft, { source, node }, "title")));
    const all = findAll(source.ast, "JSXElement");
    const elements = all
      .filter((node) => tagName(node) === "title" && !isDrawing(node, all))
      .flatMap((node) => valuesAt({ source, node }, textsOf(draft, { source, node })));
    return [...descriptors, ...elements];
  });
}
