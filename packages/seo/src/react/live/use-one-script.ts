import { useEffect, useMemo, useRef } from "react";
import type { HeadTag } from "../served/tags.js";

/**
 * Keeps the served JSON-LD from outliving its page. React 19 leaves that script behind when it gives
 * hydration up, or when it takes a third party's script for ours.
 * @returns The same tags, with a `ref` on the script.
 */
export function useOneScript(tags: HeadTag[]): HeadTag[] {
  const ref = useRef<Element>(null);

  useEffect(() => {
    const own = ref.current;
    // React has hydrated a third party's script as ours. Keep the served one until React writes a
    // new one.
    if (own && !own.hasAttribute("data-seo")) return;
    for (const script of document.querySelectorAll("script[data-seo]"))
      if (script !== own) retire(script);
  }, [tags]);

  return useMemo(() => tags.map((tag) => (tag.json ? { ...tag, props: { ref } } : tag)), [tags]);
}

/**
 * Empties a stale script. It is not removed, since React may have hydrated it as one of the app's,
 * and throws if such a node is gone.
 */
function retire(script: Element): void {
  script.textContent = "";
  script.removeAttribute("type");
  script.removeAttribute("data-seo");
}
