import { defineSite, isHostPreview, type SiteConfig } from "@masthead/seo";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { listen, ORIGIN, renderPage, type TestRoute } from "../../test/page.js";

const SITE = { origin: ORIGIN, siteName: "Acme", shareImage: true, routeMeta: true };

const page = (site: SiteConfig, route: TestRoute, rootMeta?: TestRoute["meta"]) =>
  renderPage("/tea", [
    { seo: defineSite({ ...SITE, ...site }), meta: rootMeta },
    { path: "tea", ...route },
  ]);

describe("a card's title", () => {
  const titleOn = async (site: SiteConfig, route: TestRoute) =>
    JSON.parse(`${(await page(site, route)).one("masthead:card")}`).props.title;

  test.each([
    ["Tea | Acme", "Tea"],
    ["ACME: Tea", "Tea"],
    ["Tea | Notes | Acme", "Tea | Notes"],
    ["Tea - how to brew it - Acme", "Tea - how to brew it"],
    ["Tea · Acme – Fine leaves since 1900", "Tea"],
    ["Acme | Tea | Acme", "Tea"],
    ["Why Acme sells tea", "Why Acme sells tea"],
    ["Acme", "Acme"],
  ])("of a `meta` export's %j is %j, and the head keeps it whole", async (title, own) => {
    const route = { meta: () => [{ title }] };
    expect(await titleOn({}, route)).toBe(own);
    expect((await page({}, route)).one("title")).toBe(title);
  });

  test("loses a brand that has a separator in it, or that only the template spells", async () => {
    const meta = () => [{ title: "Tea | Acme - Online" }];
    expect(await titleOn({ siteName: "Acme - Online" }, { meta })).toBe("Tea");
    expect(await titleOn({ siteName: "A", titleTemplate: "%s | Acme - Online" }, { meta })).toBe(
      "Tea",
    );
  });

  test("from a config is shown as it is given", async () => {
    expect(await titleOn({}, { seo: { title: "Acme – 25 years on" } })).toBe("Acme – 25 years on");
  });
});

describe("a site-wide og:image", () => {
  const images = (url: string) => [
    { property: "og:image", content: url },
    { property: "og:image:width", content: "800" },
    { name: "twitter:image", content: url },
  ];
  const root = () => [{ title: "Acme" }, ...images("https://acme.example/og.png")];
  const sharing: TestRoute[] = [{}, { meta: root }];
  const shareImage = { replaces: "/og.png" };

  test.each(sharing)("is kept wherever <Meta /> wrote it (%#)", async (route) => {
    const head = await page({}, route, root);
    expect([head.one("og:image"), head.one("masthead:card")]).toEqual([
      "https://acme.example/og.png",
      undefined,
    ]);
  });

  test.each(sharing)("gives way to the card if `replaces` names it (%#)", async (route) => {
    const head = await page({ shareImage }, route, root);
    expect(head.one("og:image")).toContain("/og-image?path=%2Ftea&");
    expect(head.one("twitter:image")).toBe(head.one("og:image"));
    expect(head.one("og:image:width")).toBe("1200");
  });

  test.each<[string, TestRoute, string]>([
    ["another image", { meta: () => images("/tea.png") }, `${ORIGIN}/tea.png`],
    ["no card", { meta: root, seo: { shareImage: false } }, "https://acme.example/og.png"],
    ["noindex", { seo: { robots: { noIndex: true } } }, "https://acme.example/og.png"],
  ])("is not replaced on a page with %s", async (_, route, image) => {
    expect((await page({ shareImage }, route, root)).one("og:image")).toBe(image);
  });
});

describe("omitTags", () => {
  const route = { seo: { title: "Tea" } };

  test("the app's canonical gets no rival, as a tag, og:url or a header", async () => {
    const head = await page({ omitTags: "canonical" }, route);
    expect([head.one("canonical"), head.one("og:url"), head.headers.get("Link")]).toEqual([
      undefined,
      undefined,
      null,
    ]);
    expect(head.one("og:image")).toContain("/og-image?path=%2Ftea&");
  });

  test("X falls back on the app's own Open Graph tags, and there is no card", async () => {
    const head = await page({ omitTags: ["og:image", "og:title"] }, route);
    expect(head.html).not.toMatch(/(og|twitter):(image|title)|masthead:card/);
    expect([head.one("title"), head.one("og:site_name")]).toEqual(["Tea", "Acme"]);
  });

  test("a `meta` export's tag stays", async () => {
    const meta = () => [{ tagName: "link", rel: "canonical", href: `${ORIGIN}/leaf` }];
    const head = await page({ omitTags: "canonical" }, { meta });
    expect([head.one("canonical"), head.headers.get("Link")]).toEqual([
      `${ORIGIN}/leaf`,
      `<${ORIGIN}/leaf>; rel="canonical"`,
    ]);
  });

  test("a name that it cannot omit is reported", async () => {
    const warnings = listen("warn");
    const head = await page({}, { id: "omits", seo: { title: "Tea", omitTags: ["title"] } });
    expect([head.one("title"), warnings()]).toEqual(["Tea", expect.stringContaining("routeTags")]);
  });
});

test.each<[Record<string, string>, string | undefined]>([
  [{ VERCEL_ENV: "preview" }, "noindex,follow"],
  [{ VERCEL_ENV: "production" }, undefined],
  [{ NETLIFY: "true", CONTEXT: "deploy-preview" }, "noindex,follow"],
  [{ NETLIFY: "true", CONTEXT: "production" }, undefined],
  [{ CONTEXT: "deploy-preview" }, undefined],
])("with `noIndex: isHostPreview` and %j, the robots tag is %s", async (variables, robots) => {
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());
  expect((await page({ noIndex: isHostPreview }, {})).one("robots")).toBe(robots);
});
