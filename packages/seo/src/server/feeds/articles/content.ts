import { parseFragment, serialize, type DefaultTreeAdapterMap } from "parse5";

type Node = DefaultTreeAdapterMap["node"];

const URL_ATTRIBUTES = ["href", "src", "poster", "cite", "data", "action"];

/** A candidate's URL, which may hold commas, and then a descriptor such as `2x`. */
const CANDIDATE = /([^\s,]\S*[^\s,]|[^\s,])((?:\s[^,]*)?)/g;

/** HTML with each URL as a browser on `page` would resolve it. A feed reader has no page to go by. */
export function withAbsoluteUrls(html: string, page: string): string {
  const absolute = (href: string): string =>
    href.trim() && !URL.canParse(href) && URL.canParse(href, page)
      ? new URL(href, page).href
      : href;

  const fragment = parseFragment(html, { scriptingEnabled: false });
  const waiting: Node[] = [fragment];
  for (const node of waiting) {
    if ("childNodes" in node) for (const child of node.childNodes) waiting.push(child);
    for (const attribute of "attrs" in node ? node.attrs : []) {
      const { name, value } = attribute;
      if (URL_ATTRIBUTES.includes(name)) attribute.value = absolute(value);
      else if (name === "srcset")
        attribute.value = value.replace(CANDIDATE, (_, url, rest) => absolute(url) + rest);
    }
  }
  return serialize(fragment, { scriptingEnabled: false });
}
