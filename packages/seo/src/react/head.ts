import { createElement, Fragment, useEffect, useMemo, type ReactElement } from "react";
import type { Descriptor } from "../model/config/seo-config.js";
import { publish } from "./channel.js";
import type { Fields } from "../model/values.js";
import { usePage, type BoundState, type SeoDefaults } from "./use-page.js";
import { useStaleTagRemoval, type Hydration } from "./use-stale-tags.js";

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
  const hydration = useStaleTagRemoval(!!tags.at(-1)?.["script:ld+json"]);
  const head = useMemo(() => renderTags(tags, hydration, nonce), [tags, nonce]);

  useEffect(() => {
    if (process.env.NODE_ENV !== "production") {
      publish(resolution);
      // eslint-disable-next-line import-x/no-restricted-paths -- in development only
      if (debug) void import("../inspector/log.js").then(({ logPage }) => logPage(resolution));
    } else if (debug) console.table(tags);
  }, [resolution, debug]);

  return head;
}

function renderTags(
  tags: Descriptor[],
  { ref, reordered }: Hydration,
  nonce?: string,
): ReactElement {
  const counts: Record<string, number> = {};

  const elements = tags.map(({ tagName, "script:ld+json": graph, ...tag }) => {
    const json = graph && JSON.stringify(graph).replace(/</g, "\\u003c");
    const type = graph ? "script" : `${tagName ?? ("title" in tag ? "title" : "meta")}`;
    const props: Fields = graph
      ? {
          type: "application/ld+json",
          "data-seo": "",
          nonce,
          dangerouslySetInnerHTML: { __html: json },
        }
      : type === "title"
        ? { children: `${tag.title}` }
        : tag;
    // React 19 appends new tags to the head wherever they were rendered. Reusing meta elements by
    // position keeps an image's details behind it, once they are in order.
    const kind = `${type} ${json ?? tag.href ?? tag.itemProp}`;
    counts[kind] = (counts[kind] ?? 0) + 1;
    return createElement(type, {
      ...props,
      ref,
      key: `${kind} ${counts[kind]} ${!reordered}`,
      // React would otherwise render the whole document anew for a title that differs from the
      // server's, and report the nonce, which browsers hide from scripts.
      suppressHydrationWarning: true,
    });
  });
  return createElement(Fragment, null, elements);
}
