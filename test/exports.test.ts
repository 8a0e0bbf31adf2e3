import { readFileSync } from "node:fs";
import { build } from "esbuild";
import { expect, test } from "vitest";

/** What has been released. A name may be added here, and never removed. */
const EXPORTS: Record<string, string> = {
  seo: "articleJsonLd breadcrumbListJsonLd defineSite getArticleSeo getCollectionSeo getJsonLdMeta getOpenGraphMeta getPageMeta getProductSeo getRobotsMeta getSeoMeta getTwitterMeta isHostPreview itemListJsonLd mergeMeta organizationJsonLd productGroupJsonLd productJsonLd webSiteJsonLd",
  "seo/remix": "Seo getSeoMeta useSeo",
  "seo/react-router": "Seo getSeoMeta useSeo",
  "seo/hydrogen": "Seo getSeoMeta",
  "seo/server":
    "createRobotsTxt createSeoMiddleware createSitemap getCanonicalRedirect setSeoHeaders",
  "seo/feeds": "createFeed createIndexNow createProductFeed",
  "seo/inspector": "SeoInspector",
  "og-image": "ImageResponse Photo createOgImage",
  "og-image/disk": "diskCache",
  "og-image/redis": "redisCache",
  "og-image/unstorage": "unstorageCache",
  "og-image/takumi": "takumi",
  "og-image/workers": "ImageResponse Photo createOgImage",
  "og-image/emoji": "twemoji",
};

test.each(Object.entries(EXPORTS))("@masthead/%s exports its list", async (entry, names) => {
  expect(
    Object.keys(await import(`@masthead/${entry}`))
      .sort()
      .join(" "),
  ).toBe(names);
});

test("every entry has a list", () => {
  const entries = Object.keys(JSON.parse(readFileSync("package.json", "utf8")).exports);
  expect(entries).toEqual([...Object.keys(EXPORTS).map((entry) => `./${entry}`), "./package.json"]);
});

test.each([
  ["seo", []],
  ["seo/server", ["zod/mini"]],
  ["seo/feeds", ["parse5", "zod/mini"]],
  ["seo/react-router", ["react", "react-router"]],
  ["seo/hydrogen", ["react", "react-router"]],
])("@masthead/%s imports only %j", async (entry, allowed) => {
  const { metafile } = await build({
    entryPoints: [`packages/seo/dist/${entry.split("/")[1] ?? "index"}.js`],
    define: { "process.env.NODE_ENV": '"production"' },
    packages: "external",
    bundle: true,
    format: "esm",
    write: false,
    metafile: true,
  });
  expect(
    [...new Set(Object.values(metafile.outputs)[0].imports.map(({ path }) => path))].sort(),
  ).toEqual(allowed);
});
