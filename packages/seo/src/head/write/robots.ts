import type { Directives } from "../read/layer.js";

/**
 * A robots tag's content.
 * @param explicit Write `index` and `follow`. A tag for one crawler can only add limits, so it does not.
 */
export function robotsContent(directives?: Directives, explicit?: boolean): string | undefined {
  if (!directives) return;
  const { noindex, nofollow, none, ...rest } = directives;
  return [
    (noindex ?? none) ? "noindex" : explicit && "index",
    (nofollow ?? none) ? "nofollow" : explicit && "follow",
    ...Object.values(rest),
  ]
    .filter(Boolean)
    .join();
}
