import { isObject, isoDate, snakeCase, text } from "../../model/values.js";

/**
 * A robots tag's content.
 * @param explicit Write `index` and `follow`. A tag for one crawler can only add limits, so it does not.
 */
export function robotsContent(robots: unknown, explicit?: boolean): string | undefined {
  if (!isObject(robots)) return;
  const { noIndex, noFollow, none, ...rest } = robots;
  const rules = [
    noIndex || none ? "noindex" : explicit && "index",
    noFollow || none ? "nofollow" : explicit && "follow",
  ];
  for (const key in rest) {
    const isDate = key === "unavailableAfter";
    const value = isDate ? isoDate(rest[key]) : text(rest[key]);
    if (rest[key] === true) rules.push(key.toLowerCase());
    else if (value && /^[\w:.+-]+$/.test(value)) {
      rules.push(
        isDate ? `unavailable_after: ${value}` : `${snakeCase(key).replace(/_/g, "-")}:${value}`,
      );
    }
  }
  return rules.filter(Boolean).join(",");
}
