import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "../../../../../test/folder.js";
import { serve } from "../../../../../test/serve.js";
import { audit, masthead, og, page, serveSite, SITE, urlset } from "../../../test/audit.js";

const link = (href: string) => `<a href="${href}">x</a>`;

describe("the crawl", () => {
  test("obeys robots.txt, and contacts another origin only when told to", async () => {
    const other = await serveSite({});
    const site = await serveSite({
      "/robots.txt": `User-agent: *\nDisallow: /private\nSitemap: ${other.origin}/map.xml`,
      "/": page("/", {
        image: og("og:image", `${other.origin}/card.jpg`),
        body: link("/private") + link(`${other.origin}/page`) + link("/away"),
      }),
      "/away": { status: 302, headers: { Location: `${other.origin}/moved` } },
    });
    expect(await audit(site.origin)).toMatchObject({
      left: { "other-origin": 3, "robots-txt": 1 },
      stderr: expect.stringContaining("--allow-origin"),
    });
    expect(other.requests).toEqual([]);
    expect(site.requests).not.toContain("/private");
    await audit(site.origin, "--allow-origin", other.origin);
    expect(other.requests).toContain("/card.jpg");
    expect(other.requests).not.toContain("/page");
  });

  test("finds pages through an index of gzipped sitemaps, and reports a broken one", async () => {
    const index = (...files: string[]) =>
      `\ufeff<sitemapindex>${files.map((file) => `<sitemap><loc><![CDATA[${SITE}/${file}]]></loc></sitemap>`).join("")}</sitemapindex>`;
    const { origin } = await serveSite({
      "/": { body: gzipSync(page("/")), headers: { "Content-Encoding": "gzip" } },
      "/orphan": {
        body: brotliCompressSync(page("/orphan")),
        headers: { "Content-Encoding": "br" },
      },
      "/sitemap.xml": index("a.xml.gz", "sitemap.xml", "cut.xml"),
      "/a.xml.gz": gzipSync(urlset(["/", "/orphan"])),
      "/cut.xml": urlset(["/"]).replace("</urlset>", ""),
    });
    expect(await audit(origin)).toMatchObject({ pages: 2, found: ["sitemap-invalid /cut.xml"] });
  });

  test("is bounded in pages, concurrency, time and size", async () => {
    const load = { now: 0, most: 0 };
    const { origin } = await serve(({ url = "" }, response) => {
      load.most = Math.max(load.most, ++load.now);
      setTimeout(() => {
        load.now--;
        response
          .setHeader("Content-Type", "text/html")
          .end(
            page(url, { image: "", body: [1, 2, 3, 4].map((step) => link(url + step)).join("") }),
          );
      }, 20);
    });
    expect(await audit(origin, "--max-pages", "20", "--concurrency", "2")).toMatchObject({
      pages: 20,
      stderr: expect.stringContaining("--max-pages"),
    });
    expect(load.most).toBe(2);
    expect((await audit(origin, "--max-time", "1.5")).stderr).toContain("--max-time");

    const slow = await serveSite({
      "/": page("/", { body: link("/hangs") + link("/endless") + link("/loop") }),
      "/hangs": { hangs: true },
      "/endless": { hangs: true, body: page("/endless") + " ".repeat(9000) },
      "/loop": { status: 302, headers: { Location: "/loop" } },
    });
    expect(await audit(slow.origin, "--timeout", "1", "--max-bytes", "5000")).toMatchObject({
      pages: 2,
      found: ["link-broken /", "link-broken /", "page-too-large /endless"],
    });
  });
});

describe("the command", () => {
  test("warnings exit 0, errors 1, and a rule can be turned off", async () => {
    const { origin } = await serveSite({ "/": page("/", { title: "", description: "" }) });
    const { status, stdout } = await masthead("audit", origin, "--site", SITE);
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /^(Failed: 1 title-missing error\n)\nerror title-missing \(1\)[^]*warning description-missing[^]*1 page, 1 error, 1 warning\n\1$/,
    );
    expect(await audit(origin, "--off", "title-missing")).toMatchObject({
      status: 0,
      found: ["description-missing /"],
    });
  });

  test("exits 2 with the cause when it cannot run", async () => {
    const cases: Array<[string[], string]> = [
      [[(await serve(({ socket }) => socket.destroy())).origin], "cannot be reached"],
      [[(await serveSite({})).origin], "answers 404"],
      [[(await serveSite({ "/robots.txt": { status: 503 } })).origin], "robots.txt answers 503"],
      [
        [(await serveSite({ "/robots.txt": "User-agent: *\nDisallow: /" })).origin],
        "blocked by robots.txt",
      ],
      [["no-such-folder"], "is not a file or folder"],
      [[scratchFolder()], "holds no HTML"],
      [[".", "--concurrency", "0"], "--concurrency must"],
      [[".", "--nope"], "--nope"],
    ];
    for (const [args, cause] of cases) {
      expect(await masthead("audit", ...args)).toEqual({
        status: 2,
        stdout: "",
        stderr: expect.stringContaining(cause),
      });
    }
  });

  test("a page's text stays text in the terminal and the report", async () => {
    const hostile = "&lt;script&gt;\u001b[2J\u009b";
    const { origin } = await serveSite({
      "/": page("/", { ogTitle: og("og:title", hostile), url: og("og:url", hostile) }),
    });
    const file = join(scratchFolder(), "report.html");
    const { stdout } = await masthead("audit", origin, "--site", SITE, "--html", file);
    expect(stdout).toContain("<script>\\u001b[2J\\u009b");
    const html = readFileSync(file, "utf8");
    expect(html).toContain("<h3>&#60;script&#62;");
    expect(html).toContain("url(data:image/jpeg;base64,");
    expect(html).not.toMatch(/<script|src=/);
    expect(new Set(html.match(/href="[^"]*"/g))).toEqual(new Set([`href="${origin}/"`]));
  });
});

test("reads a folder of HTML as it really comes", async () => {
  const folder = scratchFolder();
  const html = (path: string, before = "") =>
    page(path, { before, title: "<title>Café – crème</title>" });
  const legacy = (text: string) => Buffer.from(text.replace("–", "\x96"), "latin1");
  const files = {
    "a.html": html("/a"),
    "bom.html": `\ufeff${html("/bom")}`,
    "le.html": Buffer.from(`\ufeff${html("/le")}`, "utf16le"),
    "be.html": Buffer.from(html("/be"), "utf16le").swap16(),
    "declared.html": legacy(html("/declared", "<meta charset=iso-8859-1>")),
    "undeclared.html": legacy(html("/undeclared")),
    "deep/OLD.HTM": html("/old")
      .replace(/<\/?\w+|\w+=/g, (part) => part.toUpperCase())
      .replaceAll('"', "")
      .replace(/<\/?(HEAD|HTML|BODY)>/g, ""),
  };
  mkdirSync(join(folder, "deep"));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);

  const { pages, findings } = JSON.parse((await masthead("audit", folder, "--json")).stdout);
  expect(pages).toBe(7);
  expect(findings).toMatchObject(
    Array(6).fill({
      rule: "title-duplicate",
      severity: "warning",
      url: expect.any(String),
      message: expect.stringContaining('"Café – crème"'),
    }),
  );
  expect((await masthead("audit", join(folder, "le.html"))).stdout).toBe(
    "Passed: no errors\n\n1 page, 0 errors, 0 warnings\nPassed: no errors\n",
  );
});
