import { parseUrl } from "../model/url.js";
import { first, previewOf, type PageFacts } from "../checks/document/page-facts.js";
import { h, type Child } from "./element.js";
import { localImage } from "./inspect.js";

/** Discord trims by bytes. */
function trimBytes(text: string, limit: number): string {
  const { read } = new TextEncoder().encodeInto(text, new Uint8Array(limit));
  return read < text.length ? `${text.slice(0, read)}…` : text;
}

/** Likenesses of how each platform shows a link to the page. */
export function previews(page: PageFacts, revision: number): HTMLElement[] {
  const { documentTitle, title, description, siteName, url } = previewOf(page);
  const { host = "", pathname = "" } = parseUrl(url) ?? {};
  const image = localImage(page);
  // This parameter bypasses the browser's cache, so that an edited template shows. The image route
  // ignores it.
  if (image?.searchParams.has("v")) image.searchParams.set("revision", `${revision}`);

  const thumbnail = (): Child =>
    image && h("img", { src: image.href, alt: first(page, "og:image:alt") ?? "Share image" });
  const line = (kind: string, text: string | undefined): Child =>
    text && h("div", { class: kind }, text);
  const xTitle = first(page, "twitter:title") ?? title;
  const isLarge = !!image && first(page, "twitter:card") === "summary_large_image";

  const platforms: Array<[string, ...Child[]]> = [
    [
      "Search",
      line("site", siteName),
      line("host", host + pathname.replace(/\/$/, "").replaceAll("/", " › ")),
      line("title", documentTitle),
      line("text", first(page, "description")),
    ],
    ["Facebook", thumbnail(), line("host", host), line("title", title), line("text", description)],
    isLarge
      ? ["X", thumbnail(), line("overlay", xTitle), line("host", `From ${host}`)]
      : [
          "X",
          thumbnail(),
          line("host", host),
          line("title", xTitle),
          line("text", first(page, "twitter:description") ?? description),
        ],
    ["LinkedIn", thumbnail(), h("div", {}, line("title", title), line("host", host))],
    [
      "Slack",
      line("site", siteName || host),
      line("title", title),
      line("text", description),
      thumbnail(),
    ],
    [
      "Discord",
      line("site", siteName),
      line("title", trimBytes(title, 70)),
      line("text", trimBytes(description, 350)),
      thumbnail(),
    ],
    ["WhatsApp", thumbnail(), line("title", title), line("text", description), line("host", host)],
  ];
  return platforms.map(([name, ...parts]) => {
    const thumbnail = !isLarge && (name === "X" || name === "Discord") ? " thumbnail" : "";
    return h(
      "figure",
      {},
      h("figcaption", {}, name),
      h("div", { class: `link ${name.toLowerCase()}${thumbnail}` }, ...parts),
    );
  });
}
