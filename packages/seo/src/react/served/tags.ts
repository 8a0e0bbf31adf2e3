import { createElement, Fragment, useMemo, type ReactElement } from "react";
import type { Fields } from "../../model/values.js";

/** An element of the head, as React takes it. */
export interface HeadTag {
  type: string;
  props: Fields;
  /** The text of the JSON-LD script. */
  json?: string;
}

/**
 * Passes one render's tags from `LiveHead`, which computes them, to its sibling `Tags`, which
 * renders them. `LiveHead`'s content is remounted when the routes change. If the tags were inside
 * it, a stylesheet or an icon among them would load again.
 */
export interface Slot {
  tags: HeadTag[];
  /** The tags that `Tags` last rendered. */
  rendered?: HeadTag[];
}

export function Tags({ slot, nonce }: { slot: Slot; nonce?: string }): ReactElement {
  const { tags } = slot;
  slot.rendered = tags;
  return useMemo(() => renderTags(tags, nonce), [tags, nonce]);
}

function renderTags(tags: HeadTag[], nonce?: string): ReactElement {
  const counts = new Map<string, number>();
  const elements = tags.map((tag) => {
    const kind = kindOf(tag);
    const count = (counts.get(kind) ?? 0) + 1;
    counts.set(kind, count);
    return createElement(tag.type, {
      ...(tag.json && scriptProps(tag.json, nonce)),
      ...tag.props,
      key: kind + count,
      // Browsers hide the nonce from scripts, and a script may have changed the title.
      suppressHydrationWarning: true,
    });
  });
  return createElement(Fragment, null, elements);
}

export function scriptProps(json: string, nonce?: string): Fields {
  return {
    type: "application/ld+json",
    "data-seo": "",
    nonce,
    dangerouslySetInnerHTML: { __html: json },
  };
}

/**
 * The prefix of a tag's React key. Elements of one kind are reused by position: React 19 appends
 * new tags to the end of the head, so only reuse keeps `og:image:width` after its `og:image`. Tags
 * that React places specially, such as the charset, each have their own kind.
 */
function kindOf({ type, props, json }: HeadTag): string {
  return `${type} ${json ?? props.href ?? props.itemProp ?? props.charSet ?? props.name === "viewport"} `;
}
