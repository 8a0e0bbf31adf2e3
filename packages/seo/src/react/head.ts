import { createElement, Fragment, useEffect, useMemo, type ReactElement } from "react";
import type { Descriptor } from "../config/seo-config.js";
import { publish } from "../diagnostics/channel.js";
import { text, type Fields } from "../values/convert.js";
import { usePage, type BoundState, type SeoDefaults } from "./use-page.js";

export interface SeoProps extends SeoDefaults {
  /** The Content-Security-Policy nonce for the JSON-LD script. */
  nonce?: string;
  /** Log each page's tags. In development, also their routes, the graph and the findings. @default false */
  debug?: boolean;
}

/** The component behind each router's `<Seo>`. */
export function useHead(state: BoundState, props: SeoProps): ReactElement {
  const { nonce, debug } = props;
  const resolution = usePage(state, props);
  const { tags } = resolution.page;
  const [head, json] = useMemo(() => renderTags(tags, nonce), [tags, nonce]);

  useEffect(() => {
    // If a third party put a script before ours, hydration adopted that one, and React will never
    // remove the block that the server sent.
    for (const script of document.querySelectorAll("script[data-seo]")) {
      if (script.textContent !== json) script.remove();
    }
    if (process.env.NODE_ENV !== "production") {
      publish(resolution);
      if (debug) void import("../inspector/log.js").then(({ logPage }) => logPage(resolution));
    } else if (debug) console.table(tags);
  }, [resolution, debug]);

  return head;
}

function renderTags(tags: Descriptor[], nonce?: string): [ReactElement, string | undefined] {
  const counts: Record<string, number> = {};
  let json: string | undefined;

  const elements = tags.map(({ tagName, "script:ld+json": graph, ...tag }) => {
    let type = tagName === "link" || tag.rel ? "link" : "meta";
    let props: Fields = {};
    if (graph) {
      type = "script";
      json = JSON.stringify(graph).replace(/</g, "\\u003c");
      // Browsers hide a nonce from scripts, which React would report as a mismatch.
      props = {
        type: "application/ld+json",
        "data-seo": "",
        nonce,
        suppressHydrationWarning: true,
        dangerouslySetInnerHTML: { __html: json },
      };
    } else if (type === "meta" && "title" in tag) {
      type = "title";
      props.children = text(tag.title);
    } else {
      for (const name in tag) {
        if (!/^(children|style|ref|dangerously.*)$/.test(name)) {
          props[name === "charset" ? "charSet" : name] =
            typeof tag[name] === "string" ? tag[name] : text(tag[name]);
        }
      }
    }
    // React 19 appends new tags to the head wherever they were rendered. Reusing meta elements by
    // position keeps an image's details behind it.
    const kind = `${type}${graph ? json : (props.href ?? "")}`;
    counts[kind] = (counts[kind] ?? 0) + 1;
    return createElement(type, { ...props, key: `${kind} ${counts[kind]}` });
  });
  return [createElement(Fragment, null, elements), json];
}
