import { expect, test } from "vitest";
import { listen, ORIGIN, renderPage } from "../../test/page.js";

const raw = (...contents: string[]) => ({
  meta: contents.map((content) => ({ name: "robots", content })),
});
const page = (root: object, child: object) =>
  renderPage("/a", [{ seo: { origin: ORIGIN, ...root } }, { path: "a", seo: child }]);
const noIndex = { robots: { noIndex: true } };

test.each<[object, object, string]>([
  [{}, raw("noindex", "noarchive"), "noindex,follow,noarchive"],
  [{}, raw("noindex", "index, follow"), "noindex,follow"],
  [{}, raw("index", "NONE"), "noindex,nofollow"],
  [{}, raw("noindex nofollow"), "noindex,nofollow"],
  [{}, raw("NoIndex; max-snippet: 5"), "noindex,follow,max-snippet:5"],
  [{}, raw("noai, noimageai"), "index,follow,noai,noimageai"],
  [
    {},
    raw("unavailable_after: Fri, 25 Jun 2027 15:00:00 GMT, noindex"),
    "noindex,follow,unavailable_after: Fri, 25 Jun 2027 15:00:00 GMT",
  ],
  [{}, { meta: [{ key: "r", name: "Robots", content: "noindex" }] }, "noindex,follow"],
  [noIndex, raw("max-image-preview:large"), "noindex,follow,max-image-preview:large"],
  [noIndex, raw("follow"), "noindex,follow"],
  [noIndex, raw(""), "noindex,follow"],
  [noIndex, raw("index"), "index,follow"],
  [noIndex, { robots: { none: false } }, "noindex,follow"],
  [noIndex, { robots: { index: true } }, "noindex,follow"],
  [noIndex, { robots: false }, "noindex,follow"],
  [raw("max-snippet:5"), { robots: { maxSnippet: 9 } }, "index,follow,max-snippet:9"],
  [{ robots: { none: true } }, { robots: { noIndex: false } }, "index,nofollow"],
  [raw("none"), { robots: { noIndex: false } }, "index,nofollow"],
  [{ robots: { noIndex: false } }, { robots: { none: true } }, "noindex,nofollow"],
  [{}, { robots: { index: false } }, "noindex,follow"],
  [{}, { robots: { index: "noindex", follow: "nofollow" } }, "noindex,nofollow"],
  [{}, { robots: { index: "index", follow: "follow" } }, "index,follow"],
  [{}, { robots: { no_index: "1" } }, "noindex,follow"],
  [{}, { robots: { noIndex: "yes" } }, "noindex,follow"],
  [{}, { robots: ["noindex"] }, "noindex,follow"],
  [{}, { ...noIndex, title: () => JSON.parse("{") }, "noindex,follow"],
  [{}, { robots: "noindex, nofollow" }, "noindex,nofollow"],
])("root %j and child %j give %s", async (root, child, expected) => {
  listen("warn");
  listen("error");
  const head = await page(root, child);
  expect([head.one("robots"), head.headers.get("X-Robots-Tag")]).toEqual([expected, expected]);
});

test("a raw googlebot tag is served as written, with its parent's limits", async () => {
  const child = { meta: [{ name: "googlebot", content: "index, nosnippet" }] };
  expect((await page({}, child)).one("googlebot")).toBe("index, nosnippet");
  const head = await page({ googleBot: { noFollow: true } }, child);
  expect([head.one("googlebot"), head.headers.get("X-Robots-Tag")]).toEqual([
    "index, nosnippet,nofollow",
    "googlebot: nofollow,nosnippet",
  ]);
});
