import type { JSXElement } from "@babel/types";
import { modulesWith, type App } from "../project/app.js";
import type { Draft } from "../project/draft.js";
import { ROUTER } from "../read/documents.js";
import {
  addImport,
  importsOf,
  insertElement,
  localName,
  removeSpecifiers,
  replace,
  type Edit,
} from "../source/edits.js";
import {
  attributeOf,
  elementsOf,
  endOf,
  findAll,
  startOf,
  textOf,
  UnsafeEdit,
  usesOf,
  type Source,
} from "../source/syntax.js";

/** Swaps each `<Meta />` for `<Seo />`. With none, `<Seo />` goes before `<Links />`. */
export function addSeo(draft: Draft, app: App, paths: string[]): void {
  const anchorsIn = (source: Source, name: string): JSXElement[] =>
    elementsOf(source.ast, localName(source, ROUTER, name));
  const name = ["Meta", "Links"].find((other) =>
    paths.some((path) => anchorsIn(draft.source(path), other)[0]),
  );
  if (!name) throw new UnsafeEdit(`no <Meta /> or <Links /> that is imported by name was found`);

  for (const path of paths) {
    draft.edit(path, (source) => {
      const anchors = anchorsIn(source, name);
      if (!anchors[0]) return [];
      const { edit, local } = addImport(source, "Seo", `${app.prefix}seo/${app.router}`);
      const edits = anchors.flatMap((anchor) => {
        const seo = `<${[local, nonceNear(source, anchor)].filter(Boolean).join(" ")} />`;
        return name === "Meta"
          ? [...(app.reactMajor < 19 ? charsetBefore(source, anchor) : []), replace(anchor, seo)]
          : insertElement(source, anchor, seo);
      });
      return [edit, ...edits];
    });
    draft.edit(path, withoutUnusedMeta);
  }
}

/**
 * Moves the charset tag above `<Seo />`, whose tags would push it past the first 1,024 bytes, where
 * browsers look for it. React 19 does this by itself.
 */
function charsetBefore(source: Source, meta: JSXElement): Edit[] {
  const parent = findAll(source.ast, "JSXElement").find(({ children }) => children.includes(meta));
  const charset = parent?.children.find(
    (child) => child.type === "JSXElement" && attributeOf(child, "charSet"),
  );
  if (!charset || startOf(charset) < startOf(meta)) return [];
  const gap = /(\r?\n[ \t]*)?$/.exec(source.text.slice(0, startOf(charset)))?.[0] ?? "";
  return [
    insertElement(source, meta, textOf(source, charset)),
    { ...replace(charset, ""), start: startOf(charset) - gap.length },
  ];
}

/** The `nonce` attribute that another element of the same document has, if it is a plain name. */
function nonceNear(source: Source, anchor: JSXElement): string | undefined {
  const [outermost] = findAll(source.ast, "JSXElement").filter(
    (node) => startOf(node) <= startOf(anchor) && endOf(node) >= endOf(anchor),
  );
  const attribute = elementsOf(outermost ?? anchor, localName(source, ROUTER, "Scripts")).map(
    (node) => attributeOf(node, "nonce"),
  )[0];
  return attribute && /^nonce=\{[\w.?]+\}$/.exec(textOf(source, attribute))?.[0];
}

function withoutUnusedMeta(source: Source): Edit[] {
  const local = localName(source, ROUTER, "Meta");
  if (!local || usesOf(source, local) > 1) return [];
  return importsOf(source, ROUTER).flatMap((declaration) => {
    const unused = declaration.specifiers.filter((specifier) => specifier.local.name === local);
    return unused[0] ? removeSpecifiers(source, declaration, unused) : [];
  });
}

export function addInspector(draft: Draft, app: App, paths: string[]): void {
  if (modulesWith(draft, app, /\bSeoInspector\b/)[0]) return;
  for (const path of paths) {
    const scriptsIn = (source: Source): JSXElement | undefined =>
      elementsOf(source.ast, localName(source, ROUTER, "Scripts"))[0];
    if (!scriptsIn(draft.source(path))) continue;
    return draft.edit(path, (source) => {
      const scripts = scriptsIn(source) as JSXElement;
      // `{condition && <Scripts />}` has no room for a sibling.
      const parent = findAll(source.ast, "JSXElement")
        .reverse()
        .find(
          (node) =>
            node !== scripts && startOf(node) < startOf(scripts) && endOf(node) > endOf(scripts),
        );
      const next = parent?.children.find((child) => endOf(child) >= endOf(scripts));
      if (!next) throw new UnsafeEdit(`<Scripts /> in ${path} is not inside an element`);
      const { edit, local } = addImport(source, "SeoInspector", `${app.prefix}seo/inspector`);
      return [edit, insertElement(source, next, `<${local} />`)];
    });
  }
  throw new UnsafeEdit("no <Scripts /> that is imported by name was found");
}
