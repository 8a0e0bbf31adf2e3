import {
  defaultTreeAdapter,
  html as spec,
  Parser,
  TokenizerMode,
  type DefaultTreeAdapterMap,
} from "parse5";
import { addProse, holdsProse, type Prose } from "./prose.js";

/** As deep as Chromium nests elements. */
export const MAX_DEPTH = 512;
/** Some markup takes quadratic time in any parser that follows the standard. */
const MAX_MILLISECONDS = 10_000;
const CHUNK = 16_384;
/** How many characters of a microdata property's text are kept. The rules need no more. */
const MAX_PROPERTY_TEXT = 200;

/**
 * Matches a long run of characters after a `>`. That is text, unless the tokenizer is in a script,
 * a comment or an attribute.
 */
const LONG_RUN = /(?<=>)[^<]{80,}/g;

/** The page is past one of the parser's limits. */
export class UnreadableError extends Error {}

/** An HTML element, outside any `<template>`. */
export interface Element {
  name: string;
  attributes: Record<string, string>;
  inHead: boolean;
  /** Where its start tag ends. */
  offset: number;
  line: number;
  /**
   * The text of a `title` or `script`, or the start of a microdata property's text. Otherwise
   * empty.
   */
  text: string;
  /** The nearest listed element around it. Known only on a page that has microdata. */
  parent?: Element;
}

type Node = DefaultTreeAdapterMap["parentNode"];

/**
 * Parses by the HTML standard, as a browser with scripts on does, and builds no tree.
 * @param wanted Says whether to list an element. Those of SVG and MathML count only for their `id`.
 */
export function parseHtml(
  source: string,
  wanted: (name: string, attributes: Array<{ name: string }>) => boolean,
): { elements: Element[]; prose: Prose; bodyLine?: number } {
  const listed = new Map<Node, Element>();
  const inert = new Set<Node>();
  const withoutProse = new Set<Node>();
  const prose: Prose = { size: 0, hash: 0 };
  /** Each node's listed element, or else the nearest around it. */
  const nearest = /itemscope/i.test(source) ? new Map<Node, Element | undefined>() : undefined;
  let depth = 0;
  let skipped = 0;
  let isAtEnd = false;
  let bodyLine: number | undefined;

  function attach(parent: Node, node: DefaultTreeAdapterMap["childNode"]): void {
    node.parentNode = parent;
    if (!("tagName" in node) || listed.has(node)) return;
    if (parent.nodeName === "#document-fragment" || inert.has(parent)) return void inert.add(node);
    if (withoutProse.has(parent) || !holdsProse(node.tagName)) withoutProse.add(node);
    const around = nearest?.get(parent);
    nearest?.set(node, around);
    const name = node.namespaceURI === spec.NS.HTML ? node.tagName : "";
    const { line } = parser.tokenizer.preprocessor;
    // At the end of its input, the parser adds a body of its own.
    if (name === "body" && !isAtEnd) bodyLine = line;
    if (!wanted(name, node.attrs)) return;
    const attributes = Object.fromEntries(node.attrs.map(({ name, value }) => [name, value]));
    const offset = parser.tokenizer.preprocessor.offset + skipped;
    const start = source.lastIndexOf("<", offset);
    const ownLines = start < 0 ? 0 : source.slice(start, offset).split("\n").length - 1;
    const inHead = parent.nodeName === "head";
    const element = {
      name,
      attributes,
      inHead,
      offset,
      line: line - ownLines,
      text: "",
      parent: around,
    };
    listed.set(node, element);
    nearest?.set(node, element);
  }

  function addText(parent: Node, text: string): void {
    if (parent.nodeName === "title" || parent.nodeName === "script") {
      const element = listed.get(parent);
      if (element) element.text += text;
      return;
    }
    if (parent.nodeName === "#document-fragment" || inert.has(parent)) return;
    if (!withoutProse.has(parent)) addProse(prose, text);
    for (let element = nearest?.get(parent); element; element = element.parent) {
      if (element.attributes.itemprop && element.text.length < MAX_PROPERTY_TEXT)
        element.text = (element.text + text).trimStart();
    }
  }

  const parser: Parser<DefaultTreeAdapterMap> = new Parser({
    treeAdapter: {
      ...defaultTreeAdapter,
      appendChild: attach,
      insertBefore: attach,
      detachNode: (node) => void (node.parentNode = null),
      insertText: addText,
      insertTextBefore() {},
      // A second `<html>` tag adds its attributes to the first.
      adoptAttributes(node, attributes) {
        const element = listed.get(node);
        for (const { name, value } of attributes) if (element) element.attributes[name] ??= value;
      },
      onItemPush() {
        if (++depth > MAX_DEPTH)
          throw new UnreadableError(`its elements are nested over ${MAX_DEPTH} deep`);
      },
      onItemPop: () => void depth--,
    },
  });

  const { tokenizer } = parser;
  const deadline = Date.now() + MAX_MILLISECONDS;
  let position = 0;
  function writeUpTo(end: number): void {
    for (; position < end; position = Math.min(position + CHUNK, end)) {
      if (Date.now() > deadline) throw new UnreadableError("its markup takes over 10 s to parse");
      tokenizer.write(source.slice(position, Math.min(position + CHUNK, end)), false);
    }
  }

  // Long runs of text would take half of the tokenizer's time. So they are counted here, and the
  // tokenizer gets only their line breaks, to keep line numbers right.
  tokenizer.preprocessor.bufferWaterline = 1024;
  for (const { 0: run, index } of source.matchAll(LONG_RUN)) {
    writeUpTo(index);
    if (!bodyLine || tokenizer.state !== TokenizerMode.DATA) continue;
    // Microdata values need their entities decoded by the tokenizer. On other pages, an entity just
    // counts as one character.
    const hasEntities = run.includes("&");
    if (nearest && hasEntities) continue;
    const text = hasEntities ? run.replace(/&#?\w+;/g, "&") : run;
    addText(parser.openElements.currentTmplContentOrNode, text);
    const breaks = run.replace(/[^\r\n]+/g, " ");
    tokenizer.write(breaks, false);
    skipped += run.length - breaks.length;
    position += run.length;
  }
  writeUpTo(source.length);
  isAtEnd = true;
  tokenizer.write("", true);
  return { elements: [...listed.values()], prose, bodyLine };
}
