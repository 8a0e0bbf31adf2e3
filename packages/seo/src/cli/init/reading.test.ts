// Each app here is a small likeness of a kind of public app.
import { describe, expect, test } from "vitest";
import { manifest, newApp, react, root, type Files } from "../../../test/init.js";

const meta = (...descriptors: string[]) => `export const meta = () => [${descriptors.join(", ")}];`;
const page = (code = "") => `${code}\nexport default () => null;\n`;
const routes = (list: string) => ({
  "app/routes.ts": `import { index, route } from "@react-router/dev/routes";\nexport default [${list}];\n`,
});
const FILE_ROUTES = { "app/routes.ts": "export default flatRoutes();\n" };

/** Runs `init`, and gives the site, the module that calls a factory, and the report. */
async function setUp(given: Files, ...flags: string[]) {
  const { files, stdout, stderr } = await newApp(given).init(...flags);
  expect(stderr).toBe("");
  const routeOf = (factory: string) =>
    Object.values(files).find((code) => code.includes(`${factory}(`));
  return { site: files["app/site.ts"], routeOf, files, stdout };
}

describe("the site's name", () => {
  test.each<[string, Files, string]>([
    [
      "og:site_name, through a constant",
      {
        "app/lib/meta.ts": `import { BRAND } from "~/config";\n${meta('{ property: "og:site_name", content: BRAND.name }')}`,
        "app/config.ts": 'export const BRAND = { name: "Acme" } as const;',
        "public/site.webmanifest": '{ "name": "Other" }',
      },
      "%s | Acme",
    ],
    [
      "og:site_name, from a JSON module",
      {
        "app/root.tsx": root(
          'import config from "./config.json";\nconst { name } = config;',
          '<meta property="og:site_name" content={name} />',
        ),
        "app/config.json": '{ "name": "Acme" }',
      },
      "%s | Acme",
    ],
    [
      "a manifest whose name is a sentence",
      {
        "public/manifest.json":
          '{ "name": "The finest teas that Acme sells", "short_name": "Acme" }',
      },
      "%s | Acme",
    ],
    [
      "a manifest that a route serves",
      {
        "app/manifest.ts":
          'export const loader = () => Response.json({ name: "Acme", short_name: "A" });',
      },
      "%s | Acme",
    ],
    [
      "the root's titles",
      { "app/root.tsx": root(meta('{ title: failed ? "Error · Acme" : "Acme" }')) },
      "%s · Acme",
    ],
    [
      "the titles that pages share, past a template's",
      {
        "app/root.tsx": root(meta('{ title: "New React Router App" }')),
        "app/a.tsx": meta("{ title: `Acme: ${data.name}` }"),
        "app/b.tsx": meta('{ title: "Acme: About" }'),
        "public/site.webmanifest": '{ "name": "MyWebSite" }',
      },
      "Acme: %s",
    ],
  ])("comes from %s", async (_, files, template) => {
    const { site, stdout } = await setUp(files);
    expect(site).toContain(`siteName: "Acme",\n  titleTemplate: "${template}",`);
    expect(stdout).toContain(`The site's name is "Acme", from`);
  });

  test.each<[string, Files]>([
    ["package.json alone", {}],
    ["one page's title", { "app/a.tsx": meta('{ title: "About" }') }],
    [
      "a root that computes it",
      {
        "app/root.tsx": root(
          meta('{ title: "Acme" }', '{ property: "og:site_name", content: data.shop }'),
        ),
      },
    ],
  ])("is left out, and asked for, with %s", async (_, files) => {
    const { site, stdout } = await setUp(files);
    expect(site).not.toMatch(/siteName|titleTemplate/);
    expect(stdout).toContain("--name");
  });
});

test.each([
  ["#0a7d4b", 'theme: { accent: "#0a7d4b", logo: "/icons/512.png" }'],
  ["#111", 'theme: { background: "#111", logo: "/icons/512.png" }'],
  ["#ffffff", 'theme: { logo: "/icons/512.png" }'],
])("the manifest's colour %s and its best icon give %s", async (colour, theme) => {
  const icon = (src: string, size: number, purpose?: string) => ({
    src,
    sizes: `${size}x${size}`,
    purpose,
  });
  const icons = [
    icon("192.png", 192),
    icon("512.png", 512),
    icon("mask.png", 1024, "maskable"),
    icon("gone.png", 2048),
  ];
  const { routeOf } = await setUp({
    "public/icons/site.webmanifest": JSON.stringify({ name: "Acme", theme_color: colour, icons }),
    ...Object.fromEntries(
      ["192", "512", "mask"].map((name) => [`public/icons/${name}.png`, "PNG"]),
    ),
  });
  expect(routeOf("createOgImage")).toContain(theme);
});

describe("a sitemap that the app has", () => {
  const handler = (code: string) =>
    `export default function (request, status, headers, context) {\n  ${code}\n  return render(headers);\n}\n`;

  test.each<[string, Files, string]>([
    [
      "entry.server",
      { "app/entry.server.tsx": handler('if (pathOf(request) === "/sitemap.xml") return mine();') },
      "site",
    ],
    [
      "the server's own file",
      { "server/index.js": 'app.get("/sitemap_index.xml", mine);' },
      '["/sitemap_index.xml"]',
    ],
    [
      "a table of handlers",
      { "app/other-routes.ts": 'export const routes = { "/sitemap.xml": mine };' },
      "site",
    ],
    ["a build script", { "scripts/map.mjs": 'writeFileSync("public/sitemap.xml", xml);' }, "site"],
    [
      "a host's rewrite",
      { "netlify.toml": '[[redirects]]\nfrom = "/sitemap.xml"\nto = "https://cms.example/map"' },
      "site",
    ],
    ["a package", { "package.json": manifest("@react-router/dev", "remix-sitemap") }, "site"],
    [
      "public/",
      { "public/sitemap-0.xml": "<urlset/>", "public/sitemap-index.xml": "<sitemapindex/>" },
      '["/sitemap-index.xml"]',
    ],
    [
      "routes for an index and its parts",
      {
        ...FILE_ROUTES,
        "app/routes/sitemap-index[.]xml.ts": "export {};",
        "app/routes/sitemap.$lang[.]xml.ts": "export {};",
      },
      '["/sitemap-index.xml"]',
    ],
  ])("in %s is left alone, and robots.txt names it", async (_, files, named) => {
    const { routeOf, stdout } = await setUp(files);
    expect(routeOf("createSitemap")).toBeUndefined();
    expect(routeOf("createRobotsTxt")).toContain(
      named === "site" ? "createRobotsTxt(site)" : `sitemap: ${named}`,
    );
    expect(stdout).toMatch(/has \/sitemap\S*\.xml already/);
  });

  test("that lists every route is kept from the image route, or pointed out", async () => {
    const sitemap = (code: string) => ({ ...FILE_ROUTES, "app/routes/[sitemap.xml].ts": code });
    const own = await setUp(sitemap('import { routes } from "virtual:react-router/server-build";'));
    expect(own.stdout).toContain("If app/routes/[sitemap.xml].ts lists every route");
    const { routeOf } = await setUp({
      ...sitemap('import { generateRemixSitemap } from "@forge42/seo-tools/remix/sitemap";'),
      "package.json": manifest("@react-router/dev", "@forge42/seo-tools"),
    });
    expect(routeOf("createOgImage")).toContain("export const handle = { sitemap: () => [] };");
  });

  test("is not one that a footer links to, or that robots.txt only names", async () => {
    const { routeOf } = await setUp({
      "app/footer.tsx": 'export default () => <a href="/sitemap.xml">Map</a>;',
      "server.js":
        'app.get("/robots.txt", (_, res) => res.send(`User-agent: *\\nSitemap: ${origin}/sitemap.xml`));',
    });
    expect([!!routeOf("createSitemap"), !!routeOf("createRobotsTxt")]).toEqual([true, false]);
  });

  test("the app's own robots.txt is not edited, and the line for it is printed", async () => {
    const { files, stdout } = await setUp(
      { "public/robots.txt": "User-agent: *\n" },
      "--origin",
      "https://acme.example",
    );
    expect(files["public/robots.txt"]).toBe("User-agent: *\n");
    expect(stdout).toContain("Sitemap: https://acme.example/sitemap.xml");
  });
});

describe("query parameters", () => {
  const loader = (code: string) =>
    page(
      `export function loader({ request }) {\n  const query = new URL(request.url).searchParams;\n  ${code}\n}`,
    );

  test("are kept where the code shows that they choose a page, and otherwise raised", async () => {
    const { site, stdout } = await setUp({
      ...routes(
        'route("item", "item.tsx"), route("post", "post.tsx"), route("shop", "shop.tsx"), route("api", "api.ts")',
      ),
      "app/i18n.ts":
        'import { RemixI18Next } from "remix-i18next/server";\nnew RemixI18Next({ detection: { supportedLanguages } });',
      "app/item.tsx": loader('return find(query.get("id"));'),
      "app/post.tsx": loader(
        'return find(query.get("article")) ?? new Response(null, { status: 404 });',
      ),
      "app/shop.tsx": loader(
        'return list(query.get("category"), query.get("q"), query.get("page"), request.headers.get("lang"));',
      ),
      "app/api.ts": 'export const loader = ({ url }) => url.searchParams.get("userId");',
      "app/markdown.ts":
        'const options = new URLSearchParams(fence.split(" ").join("&"));\noptions.get("lang");',
    });
    expect(site).toContain('keepParams: ["page", "lng", "id", "article"],');
    expect(stdout.split("Left for you")[1].match(/\?\w+= \S+/g)).toEqual([
      "?category= (app/shop.tsx)",
    ]);
  });

  test("a language that is never read from the query is not kept", async () => {
    const { site } = await setUp({
      "app/i18n.ts":
        'import { RemixI18Next } from "remix-i18next/server";\nnew RemixI18Next({ detection: { supportedLanguages, order: ["cookie"] } });',
    });
    expect(site).not.toContain("keepParams");
  });
});

describe("tags that the app renders", () => {
  test.each<[string, Files]>([
    ["the root's JSX", { "app/root.tsx": root("", '<link rel="canonical" href={url} />') }],
    [
      "a `links` export",
      { "app/home.tsx": page('export const links = () => [{ rel: "canonical", href: "/" }];') },
    ],
    [
      "Helmet",
      {
        ...react("18.3.1"),
        "app/home.tsx": 'export default () => <Helmet><link rel="canonical" href="/" /></Helmet>;',
      },
    ],
  ])("a canonical in %s gets no second one", async (_, files) => {
    expect((await setUp(files)).site).toContain('omitTags: ["canonical"],');
  });

  test("an image in the root's JSX stays, and the report says that it costs the cards", async () => {
    const head =
      '<meta property="og:image" content="/og.png" /><meta property="og:image:width" content="1200" /><title>Acme</title>';
    const { site, stdout } = await setUp({ "app/root.tsx": root("", head) });
    expect(site).toMatch(/routeTags: true,[^]*omitTags: \["og:image"\],/);
    expect(stdout).toContain("no page gets a card");
  });

  test.each<Files>([
    { "app/root.tsx": root(meta('{ property: "og:image", content: `${origin}/img/og.png` }')) },
    {
      "app/meta.ts":
        'export const tags = (image = "https://acme.example/img/og.png") => [{ property: "og:image", content: image }];',
    },
  ])("a site-wide og:image in `meta` is kept, and the option is printed (%#)", async (files) => {
    const { site, stdout } = await setUp(files);
    expect(site).toContain("shareImage: true,");
    expect(stdout).toContain('shareImage: { replaces: "/img/og.png" },');
  });

  test("one page's own image is no site's", async () => {
    const home = page(meta('{ property: "og:image", content: "/home.png" }'));
    expect((await setUp({ "app/home.tsx": home })).stdout).not.toContain("replaces");
  });

  test.each([
    ["19.2.0", '<Seo /><base href="/" /><meta charSet="utf-8" /><meta name="viewport" />'],
    ["18.3.1", '<meta charSet="utf-8" /><Seo /><base href="/" /><meta name="viewport" />'],
  ])("on React %s, those after <Meta /> give %s", async (version, result) => {
    const after = '<base href="/" /><meta charSet="utf-8" /><meta name="viewport" />';
    const { files } = await setUp({
      ...react(version),
      "app/root.tsx": root().replace("<Links />", after),
    });
    expect(files["app/root.tsx"]).toContain(`<head>${result}</head>`);
  });

  test("a layout's noindex, which now reaches further, is pointed out", async () => {
    const layout = `${meta('{ name: "robots", content: "noindex" }')}\nexport default () => <Outlet />;`;
    expect((await setUp({ "app/shop.tsx": layout })).stdout).toContain("app/shop.tsx says noindex");
  });
});

describe("a new site", () => {
  test("checks its sitemap, and allows large previews", async () => {
    const { site, routeOf } = await setUp({});
    expect(routeOf("createSitemap")).toContain("verify: true,");
    expect(site).toContain('robots: { maxImagePreview: "large" },');
    expect(site).not.toContain("noIndex");
  });

  test.each<Files>([
    { "app/root.tsx": root(meta('{ name: "robots", content: "max-image-preview:none" }')) },
    { "server.js": 'if (staging) response.set("X-Robots-Tag", "noindex");' },
  ])("sets no robots rule against the app's own (%#)", async (files) => {
    expect((await setUp(files)).site).not.toContain("robots");
  });

  test("beside the app's own robots tag, allows them without saying `index`", async () => {
    const head = '{staging && <meta name="robots" content="noindex" />}';
    const { site } = await setUp({ "app/root.tsx": root("", head) });
    expect(site.match(/\w+(?=: \{ maxImagePreview)/g)).toEqual(["googleBot"]);
  });

  test.each<[string, Files]>([
    ["Vercel", { "package.json": manifest("@react-router/dev", "@vercel/react-router") }],
    ["Netlify", { "netlify.toml": "[build]" }],
    ["Render", { "render.yaml": "services:" }],
  ])("on %s keeps previews out of search", async (host, files) => {
    const { site } = await setUp(files);
    expect(site).toMatch(
      new RegExp(`defineSite, isHostPreview[^]*${host}'s.*\\n  noIndex: isHostPreview,`),
    );
  });
});

describe("routes with a parameter", () => {
  const named = (stdout: string) => stdout.match(/(?<=, \/\/ )\/\S*/g);

  test("are named, each with its line, until the sitemap has a source for it", async () => {
    const app = newApp({
      ...routes(
        'route("blog", "blog.tsx", [route(":slug", "post.tsx")]), route("docs/*", "doc.tsx"), route("tags/:tag", "tag.tsx"), route("files/:id", "file.ts"), route("*", "missing.tsx")',
      ),
      "app/blog.tsx": page(),
      "app/post.tsx": page(),
      "app/doc.tsx": page(),
      "app/tag.tsx": page("export const handle = { getSitemapEntries: () => null };"),
      "app/file.ts": "export const loader = () => null;",
      "app/missing.tsx": page(
        "export const loader = () => { throw new Response(null, { status: 404 }); };",
      ),
    });
    const { stdout, files } = await app.init();
    expect(named(stdout)).toEqual(["/blog/:slug", "/docs/*"]);
    const line = "blog: async () => (await load()).map((row) => `/blog/${row.slug}`),";
    expect(stdout).toContain(line);

    const sitemap = files["app/routes/sitemap.ts"].replace("sources: {}", `sources: { ${line} }`);
    const later = await newApp({ ...files, "app/routes/sitemap.ts": sitemap }).init();
    expect(named(later.stdout)).toEqual(["/docs/*"]);
  });

  test.each([
    ["flatRoutes", ["($lang).shop.$handle.tsx", "blog_.$slug/route.tsx", "blog_.$slug/$part.tsx"]],
    ["flatRoutes", ["_store+/shop+/$handle.tsx", "blog+/$slug+/_index.tsx"]],
    ["autoRoutes", ["_store/shop/$handle.tsx", "blog/$slug/index.tsx", "blog/+shared/$x.tsx"]],
  ])("are found by %s among %j", async (convention, names) => {
    const { stdout } = await setUp({
      "app/routes.ts": `export default ${convention}();\n`,
      ...Object.fromEntries(names.map((name) => [`app/routes/${name}`, page()])),
    });
    expect(named(stdout)).toEqual(["/blog/:slug", "/shop/:handle"]);
  });
});

test("the report ends with the proof, and a dry run's is the same", async () => {
  const app = newApp({
    ...routes('route(":slug", "post.tsx")'),
    "app/post.tsx": page(meta('{ title: "A | Acme" }', '{ title: "B | Acme" }')),
  });
  const report = ({ stdout }: { stdout: string }) =>
    stdout.slice(stdout.indexOf("Read from the app"));
  const dry = report(await app.init("--dry-run"));
  expect(dry).toMatch(/\/:slug[^]*--save before\.json\n.*--against before\.json\n$/);
  expect(report(await app.init())).toBe(dry);
});
