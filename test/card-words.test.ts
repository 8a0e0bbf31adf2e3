// Both packages together: what a card says for an app that keeps its own titles.
import { createOgImage } from "@masthead/og-image";
import { defineSite, type SiteConfig } from "@masthead/seo";
import { expect, onTestFinished, test } from "vitest";
import { ORIGIN, renderPage, type TestRoute } from "../packages/seo/test/page.js";

const shareImage = { size: { width: 400, height: 200 } };

/** The bytes at `url`, or of the page's card, on a site whose every page is this route. */
async function cardOf(config: SiteConfig, route: TestRoute, ownHead = "", url?: string) {
  const site = defineSite({ origin: ORIGIN, shareImage, routeMeta: true, ...config });
  const render = () => renderPage("/tea", [{ seo: site }, { path: "tea", ...route }]);
  const headers = { "Content-Type": "text/html" };
  const fetch = async () => new Response(ownHead + (await render()).html, { headers });
  const og = createOgImage({ ...site, workers: 1, fetch });
  onTestFinished(() => og.close());
  const response = await og.loader({
    request: new Request(url ?? `${(await render()).one("og:image")}`),
  });
  expect(response.status).toBe(200);
  return Buffer.from(await response.arrayBuffer()).toString("base64");
}

test.each(["Tea | Notes | Acme", "Acme: Tea", "Tea – Acme – Fine leaves"])(
  "%j loses its brand in the same way, whether an export or a component writes it",
  async (title) => {
    const exported = await cardOf({ siteName: "Acme" }, { meta: () => [{ title }] });
    const site = { siteName: "Acme", routeTags: true };
    expect(await cardOf(site, {}, `<title>${title}</title>`)).toBe(exported);
    expect(await cardOf(site, { seo: { title } })).not.toBe(exported);
  },
);

test("where the home page has no card, the default card has the site's name", async () => {
  const route = { meta: () => [{ property: "og:image", content: "/home.png" }] };
  const names = [undefined, "Acme", "Northwind"];
  const cards = await Promise.all(
    names.map((siteName) => cardOf({ siteName }, route, "", `${ORIGIN}/og-image`)),
  );
  expect(new Set(cards).size).toBe(3);
});
