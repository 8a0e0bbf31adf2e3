import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { filesIn, manifest, newApp, react, root, type Files } from "../../../test/init.js";

test("it keeps a file's comments, style and line ends, its dry run is the same change, and a second run none", async () => {
  const windows = (text: string) => `\ufeff${text.replaceAll("\n", "\r\n").replaceAll("  ", "\t")}`;
  const app = newApp({
    "app/root.tsx": windows(`// The root
import {
  Links,
  Meta,
  Scripts // at the end
} from 'react-router'

const site = 'taken'

export const handle = {
  crumb: site // keep
}

export default ({nonce}) => (
  <html>
    <head>
      {/* tags */}
      <Meta />
      <Links />
    </head>
    <body>
      {site && <Scripts nonce={nonce} />}
    </body>
  </html>
)
`),
  });
  const dry = await app.init("--dry-run");
  expect(dry.files).toEqual(app.before);
  const { files } = await app.init();
  expect(files["app/root.tsx"]).toBe(
    windows(`// The root
import { SeoInspector } from '@masthead/seo/inspector'
import { Seo } from '@masthead/seo/react-router'
import {
  Links,
  Scripts // at the end
} from 'react-router'
import { site as mastheadSite } from './site'

const site = 'taken'

export const handle = {
  crumb: site, // keep
  seo: mastheadSite
}

export default ({nonce}) => (
  <html>
    <head>
      {/* tags */}
      <Seo nonce={nonce} />
      <Links />
    </head>
    <body>
      <SeoInspector />
      {site && <Scripts nonce={nonce} />}
    </body>
  </html>
)
`),
  );
  expect(files["app/site.ts"]).toContain("defineSite({\r\n\tshareImage: true,\r\n");
  expect(await app.init()).toMatchObject({
    files,
    stdout: expect.stringContaining("Nothing to change"),
  });

  execFileSync("git", ["apply", "--reverse", "--whitespace=nowarn"], {
    cwd: app.cwd,
    input: dry.stdout,
  });
  expect(filesIn(app.cwd)).toEqual(app.before);
});

describe("the root's handle", () => {
  test.each([
    ["const own = { a: 1 };\nexport { own as handle };", "{ a: 1, seo: site }"],
    ["export const handle: Crumbs = { a: 1 };", "a: 1,\n  ...{ seo: site } /* a spread"],
    ["export const handle = {\n  a: 1\n  // b: 2,\n};", "a: 1,\n  seo: site\n  // b: 2,\n}"],
    ["export const handle = {\n  // none\n};", "{\n  // none\n  seo: site,\n}"],
    ["const base = { a: 1 };\nexport const handle = { ...base };", "{ ...base, seo: site }"],
    ['import { handle } from "hono/vercel";', "export { seoHandle as handle }"],
    ["export const handle = { seo: () => ({}) };", "{ seo: [site, () => ({})] }"],
  ])("%j keeps its keys", async (handle, result) => {
    const app = newApp({ "app/root.tsx": root(handle) });
    const { files } = await app.init();
    expect(files["app/root.tsx"]).toContain(result);
    expect((await app.init()).files).toEqual(files);
  });

  test.each([
    "export const handle = make();",
    'export { handle } from "./other";',
    "export const handle = { seo: mine };\nconst own = (match) => match.handle?.seo;",
    "const base = { seo: { noIndex: true } };\nexport const handle = { ...base };",
  ])("%j is left alone, and so is <Meta />, whose titles would be lost", async (handle) => {
    const app = newApp({ "app/root.tsx": root(handle) });
    const { status, stdout, files } = await app.init();
    expect((await app.init()).files).toEqual(files);
    expect([
      status,
      files["app/root.tsx"].includes(`${handle}\nexport default () => <html><head><Meta />`),
    ]).toEqual([0, true]);
    expect(stdout).toMatch(/Not done, since[^]*export const handle = \{ seo: site \};/);
  });
});

test("it keeps the user's routes and files, and points out hard-coded tags", async () => {
  const app = newApp({
    "app/routes.ts":
      'import { route } from "@react-router/dev/routes";\nexport default [route("/og-image", "mine.ts")];\n',
    "app/routes/sitemap.ts": "// A page about the site\n",
    "app/site.ts": "export const site = 1;\n",
    "public/robots.txt": "User-agent: *\n",
    "app/root.tsx": root(
      "",
      '<svg><title>Icon</title></svg>\n<title>Old</title>\n<meta name="robots" content="noindex" />',
    ),
  });
  const { stdout, files } = await app.init();
  const kept = ["app/routes/sitemap.ts", "app/site.ts", "public/robots.txt"];
  expect(kept.map((path) => files[path])).toEqual(kept.map((path) => app.before[path]));
  expect(files["app/routes.ts"].match(/route\(.*?\)/g)).toEqual([
    'route("/og-image", "mine.ts")',
    'route("share-image", "routes/share-image.ts")',
    'route("sitemap.xml", "routes/sitemap-seo.ts")',
  ]);
  expect(files["app/site-seo.ts"]).toContain('shareImage: { path: "/share-image" }');
  expect(stdout.match(/root.tsx:\d+ has a hard-coded \S+/g)).toEqual([
    "root.tsx:9 has a hard-coded <title>",
    "root.tsx:10 has a hard-coded robots",
  ]);
  expect((await app.init()).files).toEqual(files);
});

describe("tags that components render", () => {
  const page = (jsx: string) => ({ "app/home.tsx": `export default () => (\n${jsx}\n);\n` });

  test.each([
    "<main><title>Home</title></main>",
    '<><meta name="description" content="Wool" /></>',
  ])("%s sets routeTags, in a new site and in one that exists", async (jsx) => {
    const app = newApp({ ...react("19.2.0"), ...page(jsx) });
    const { files, stdout } = await app.init();
    expect(files["app/site.ts"]).toContain("routeTags: true,");
    expect(stdout).not.toContain("hard-coded");
    expect((await app.init()).files).toEqual(files);

    const site =
      'import { defineSite } from "@masthead/seo";\nexport const site = defineSite({ routeMeta: true });\n';
    const later = await newApp({ ...react("19.2.0"), ...page(jsx), "app/site.ts": site }).init();
    expect(later.files["app/site.ts"]).toContain("{ routeMeta: true, routeTags: true }");
  });

  test.each([
    ["React 18, which leaves it in the body", "18.3.1", "<main><title>Home</title></main>"],
    ["a drawing", "19.2.0", "<motion.svg><title>Logo</title></motion.svg>"],
    ["an email", "19.2.0", "<Html><Head><title>Your order</title></Head></Html>"],
    ["microdata", "19.2.0", '<meta itemProp="description" name="description" content="Wool" />'],
    ["a module that does not parse", "19.2.0", "<title>Home"],
  ])("%s does not", async (_, version, jsx) => {
    const { status, stdout, files } = await newApp({ ...react(version), ...page(jsx) }).init();
    expect(status).toBe(0);
    expect(files["app/site.ts"]).not.toContain("routeTags");
    expect(stdout).not.toContain("hard-coded");
  });

  test("a route's own canonical is pointed out", async () => {
    const jsx = '<><title>Home</title><link rel="canonical" href="/" /></>';
    const { stdout } = await newApp({ ...react("19.2.0"), ...page(jsx) }).init();
    expect(stdout.match(/\S+ has a hard-coded \S+/g)).toEqual([
      "app/home.tsx:2 has a hard-coded canonical",
    ]);
  });
});

test("Remix in JavaScript, from git, with another app directory, gets the framework's own entry", async () => {
  const { files } = await newApp({
    "package.json": manifest("@remix-run/dev", "masthead", "isbot"),
    "vite.config.ts":
      'import { vitePlugin as remix } from "@remix-run/dev";\nexport default { plugins: [remix({ appDirectory: "src", basename: "/shop" })] };',
    "src/root.jsx": root().replace("react-router", "@remix-run/react"),
    "src/routes/_seo.sitemap[.]xml/route.js": "export const loader = () => null;\n",
  }).init();
  expect(
    Object.keys(files)
      .filter((path) => /^src\/(routes\/)?[^/]+$/.test(path))
      .sort(),
  ).toEqual([
    "src/entry.server.jsx",
    "src/root.jsx",
    "src/routes/[robots.txt].js",
    "src/routes/og-image.js",
    "src/site.js",
  ]);
  expect(files["src/entry.server.jsx"]).toMatch(
    /from "masthead\/seo\/server"[^]*\) \{\n {2}setSeoHeaders\(responseHeaders, remixContext, \{ request \}\);/,
  );
  expect(files["src/entry.server.jsx"]).not.toContain("EntryContext");
  expect(files["src/site.js"]).toContain('basename: "/shop"');
});

test("a wrapped entry is wired, and what is computed is printed to add by hand", async () => {
  const app = newApp({
    "app/entry.server.tsx":
      "const handler = (req, _, out, ctx) => {\n  return render();\n};\nexport default wrap(handler);\n",
    "app/routes.ts": "export default makeRoutes();\n",
  });
  const { stdout, files } = await app.init();
  expect(files["app/entry.server.tsx"]).toContain(
    "{\n  setSeoHeaders(out, ctx, { request: req });\n  return",
  );
  expect([
    files["app/routes.ts"],
    stdout.includes('route("robots.txt", "routes/robots.ts"),'),
  ]).toEqual([app.before["app/routes.ts"], true]);
  expect((await app.init()).files).toEqual(files);
});

test("an entry that takes its arguments as a list is wired too", async () => {
  const entry = "export default async function (...args: Args) {\n  return render(...args);\n}\n";
  const { files } = await newApp({ "app/entry.server.tsx": entry }).init();
  expect(files["app/entry.server.tsx"]).toContain(
    "setSeoHeaders(args[2], args[3], { request: args[0] });",
  );
});

test.each([
  [
    "export default (a, b, c, d) => render(a, c);\n",
    "{\n  setSeoHeaders(c, d, { request: a });\n  return render(a, c);\n};",
  ],
  [
    'import { setSeoHeaders as seo } from "@masthead/seo/server";\nexport default (a, b, c, d) => {\n  seo(c, d);\n};\n',
    "{\n  seo(c, d);\n}",
  ],
])("the entry %j gets one call", async (entry, result) => {
  const { files } = await newApp({ "app/entry.server.tsx": entry }).init();
  expect(files["app/entry.server.tsx"]).toContain(result);
});

test("the root keeps its charset first, a comment among its imports, and its way to import", async () => {
  const text = root('import "./fonts.ts";')
    .replace("Meta,", "Meta /* a, b */,")
    .replace("<Links />", '<meta charSet="utf-8" /><Links />');
  const { files } = await newApp({ "app/root.tsx": text }).init();
  expect(files["app/root.tsx"]).toMatch(
    /Links, +\/\* a, b \*\/ ?Scripts[^]*"\.\/site\.ts"[^]*<head><meta charSet="utf-8" \/><Seo \/><Links/,
  );
});

test("an app that was set up by hand gets no second name", async () => {
  const text = root(
    'import { Seo } from "@masthead/seo/react-router";\nexport const handle = { seo: { siteName: "Mine" } };',
  );
  const { files } = await newApp({ "app/root.tsx": text.replace("<Meta />", "<Seo />") }).init();
  expect(files["app/site.ts"]).toContain("defineSite({\n  shareImage: true,\n})");
});

test("a folder named site is not taken for a deleted site", async () => {
  const text = root(
    'import { Seo } from "@masthead/seo/react-router";\nimport { name } from "./site";\nexport const handle = { seo: { siteName: name } };',
  );
  const { files } = await newApp({
    "app/root.tsx": text.replace("<Meta />", "<Seo />"),
    "app/site/index.ts": 'export const name = "Mine";\n',
  }).init();
  expect(files["app/site-seo.ts"]).toContain("defineSite({\n  shareImage: true,\n})");
});

test("options that the config imports count, and those that it computes are pointed out", async () => {
  const { stdout, files } = await newApp({
    "base.ts":
      'export default { ssr: false, basename: "/x", buildDirectory: "dist", buildEnd() {} };',
    "react-router.config.ts":
      'import base from "./base";\nexport default { ...base, ...more(), prerender: true };',
  }).init();
  expect(files["app/site.ts"]).toMatch(/basename: "\/x"[^]*files: true/);
  expect(stdout).toMatch(/computes some of its options[^]*`buildEnd` already[^]*"dist\/client"/);
});

test.each([
  [
    "defineConfig(({ mode }) => ({ mode }))",
    /mode,\n {2}optimizeDeps: \{\n {4}include: \["@masthead/,
  ],
  [
    "defineConfig(() => {\n  return { optimizeDeps: { force: true } };\n})",
    /force: true,\s+include: \[/,
  ],
  ['{ optimizeDeps: { include: ["a"] } }', /"a",\s+"@masthead\/seo",/],
])("Vite's config %j is told of the browser's entries", async (config, result) => {
  const app = newApp({ "vite.config.ts": `export default ${config};\n` });
  const { files } = await app.init();
  expect(files["vite.config.ts"]).toMatch(result);
  expect((await app.init()).files).toEqual(files);
});

describe("routes.ts", () => {
  const SITEMAP = 'route("sitemap.xml", "mine.ts")';
  test.each<[string, string | undefined]>([
    [`[\n  index("home.tsx") // home, sweet\n]`, "app/routes/sitemap.ts"],
    [`[...prefix("blog", [${SITEMAP}])]`, "app/routes/sitemap.ts"],
    ['[...prefix("blog", theirs)]', "app/routes/sitemap.ts"],
    ['[route(":lang", "lang.tsx", await flatRoutes())]', "app/seo-routes/sitemap.ts"],
    ['[route(":lang?", "lang.tsx", await flatRoutes())]', "app/routes/[sitemap.xml].ts"],
    ['flatRoutes({ ignoredRouteFiles: ["**/*.{ts,css}"] })', "app/routes/[sitemap.xml].tsx"],
    ["[...theirs]", undefined],
    ['[route(paths.sitemap, "mine.ts")]', undefined],
    ['[{ path: "/", children: [{ path: "sitemap.xml", file: "mine.ts" }] }]', undefined],
  ])("%j gets the sitemap %s", async (routes, file) => {
    const app = newApp({
      "app/routes.ts": `import { paths, theirs } from "./more";\nexport default ${routes};\n`,
      "app/more.ts": `export const theirs = [${SITEMAP}];\nexport const paths = { sitemap: "sitemap.xml" };\n`,
    });
    const { stdout, files } = await app.init();
    expect(Object.keys(files).find((path) => files[path].includes("createSitemap"))).toBe(file);
    expect(stdout).not.toContain("Not done");
    expect((await app.init()).files).toEqual(files);
  });
});

test("Cloudflare gets the Workers build and its flags, and hears what to install", async () => {
  const { stdout, files } = await newApp({
    "package.json": manifest("@react-router/dev", "@cloudflare/vite-plugin", "@masthead/seo"),
    "wrangler.jsonc": '{\n  // Ours\n  "compatibility_flags": ["nodejs_compat"],\n}\n',
  }).init();
  expect(files["wrangler.jsonc"]).toBe(
    '{\n  // Ours\n  "compatibility_flags": ["nodejs_compat", "global_fetch_strictly_public"],\n}\n',
  );
  expect(files["app/routes/og-image.ts"]).toContain("@masthead/og-image/workers");
  expect(stdout).toContain("Install @masthead/og-image, takumi-js.");
});

test("a new flag follows the layout of Wrangler's list, and is reported", async () => {
  const { stdout, files } = await newApp({
    "package.json": manifest("@react-router/dev", "@cloudflare/vite-plugin", "@masthead/seo"),
    "wrangler.json": '{\n\t"compatibility_flags": [\n\t\t"nodejs_compat"\n\t]\n}\n',
  }).init();
  expect(files["wrangler.json"]).toContain(',\n\t\t"global_fetch_strictly_public"\n\t]');
  expect(stdout).toContain("The Worker gets the flag global_fetch_strictly_public");
});

test.each([
  ['import { createRequestHandler } from "react-router";', false],
  ["export default { scheduled() {} };", true],
])("without Cloudflare's plugin, the Worker %j decides on Node's cards", async (code, isNode) => {
  const { files } = await newApp({
    "wrangler.toml": 'name = "shop"\nmain = "./workers/app.ts"\n',
    "workers/app.ts": code,
  }).init();
  expect("app/routes/og-image.ts" in files).toBe(isNode);
});

test("Hydrogen gets the drop-in and a card service, and no image route", async () => {
  const { files } = await newApp({
    "package.json": manifest(
      "@react-router/dev",
      "@shopify/hydrogen",
      "@shopify/mini-oxygen",
      "@masthead/seo",
    ),
    "app/home.tsx": "import {getSeoMeta, Money, type SeoConfig} from '@shopify/hydrogen';\n",
  }).init("--origin", "https://shop.example", "--cards", "https://cards.example", "--name", "Jo's");
  expect(files["app/home.tsx"]).toBe(
    "import {Money} from '@shopify/hydrogen';\nimport {getSeoMeta, type SeoConfig} from '@masthead/seo/hydrogen';\n",
  );
  expect(files["app/site.ts"]).toMatch(
    /"https:\/\/shop.example"[^]*"Jo's"[^]*"https:\/\/cards.example\/og-image"/,
  );
  expect(files["app/site.ts"]).not.toContain("titleTemplate");
  expect([!!files["cards.mjs"], !!files["app/routes/og-image.ts"]]).toEqual([true, false]);
});

describe("a later run", () => {
  const HYDROGEN = {
    "package.json": manifest("@react-router/dev", "@shopify/hydrogen", "@shopify/mini-oxygen"),
  };
  const FLAGS = ["--origin", "https://shop.example", "--cards", "https://cards.example"];

  test("adds the origin and the card service that the first one lacked", async () => {
    const app = newApp(HYDROGEN);
    expect((await app.init("--name", "Wool Shop")).files["app/site.ts"]).toContain(
      'titleTemplate: "%s | Wool Shop"',
    );
    const { files, stdout } = await app.init(...FLAGS);
    expect(files["app/site.ts"]).toMatch(
      /^\/\/\/ <reference[^]*routeMeta: true[^]*"https:\/\/shop.example"[^]*"https:\/\/cards.example\/og-image"/,
    );
    expect(files["cards.mjs"]).toContain('"https://cards.example/og-image"');
    expect(stdout).toContain("--allow-origin https://cards.example");
    expect(await app.init(...FLAGS)).toMatchObject({
      files,
      stdout: expect.not.stringContaining("Not done"),
    });
  });

  test("replaces no setting, and prints the line", async () => {
    const app = newApp({});
    const { files } = await app.init("--name", "Wool Shop");
    expect(await app.init("--name", "WoolShop")).toMatchObject({
      files,
      stdout: expect.stringMatching(/has its own `siteName`[^]*siteName: "WoolShop",/),
    });
  });

  test("writes a deleted site as before, so that `meta` exports keep their titles", async () => {
    const app = newApp(HYDROGEN);
    const { files } = await app.init(...FLAGS);
    rmSync(join(app.cwd, "app/site.ts"));
    expect((await app.init(...FLAGS)).files).toEqual(files);
  });
});

test.each<[Files, string]>([
  [{ "app/routes": "A file where the folder should be" }, "cannot be written"],
  [{ "app/root.tsx": "export default <" }, "app/root.tsx does not parse"],
  [{ "vite.config.ts": "export default { plugins: [unstable_reactRouterRSC()] };" }, "RSC mode"],
  [{ "package.json": manifest("react-router") }, "neither @react-router/dev nor @remix-run/dev"],
])("when it fails, nothing has changed (%#)", async (given, cause) => {
  const app = newApp(given);
  expect(await app.init()).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(cause),
    files: app.before,
  });
});
