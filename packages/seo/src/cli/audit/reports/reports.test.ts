import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../../../../test/folder.js";
import { jsonLd, masthead, NOINDEX, page, SITE } from "../../../../test/audit.js";
import {
  answer,
  edit,
  released,
  serveShop,
  shop,
  snapshotOf,
  type Edit,
} from "../../../../test/shop.js";

async function reportsOf(...args: string[]) {
  const [html, markdown] = ["a.html", "a.md"].map((name) => join(scratchFolder(), name));
  const { stdout } = await masthead("audit", ...args, "--html", html, "--markdown", markdown);
  return {
    terminal: stdout,
    html: readFileSync(html, "utf8"),
    markdown: readFileSync(markdown, "utf8"),
  };
}

async function against(edits: Edit | Edit[]) {
  const origin = await serveShop(released(edits));
  return {
    origin,
    ...(await reportsOf(origin, "--site", SITE, "--against", await snapshotOf(shop()))),
  };
}

test("each report opens and ends with the verdict, and has one finding for one cause", async () => {
  const { terminal, markdown, html } = await against(
    [1, 2, 3, 4, 5, 6].map((post) => answer(`/blog/${post}`, { status: 404 })),
  );
  expect(terminal).toBe(`Failed: 6 pages vanished

fails 6 pages vanished (page-vanished)
  That is 6 of the 6 pages in /blog that could lose this; the threshold is 80%.
  Also reported as link-broken (6), sitemap-bad-page (6)
  ${SITE}/blog/1
    answers 404
  ${SITE}/blog/2
  ${SITE}/blog/3
  and 3 more, which --json and --html list

If the failing changes are intended, accept them with --save.

25 pages, 12 new errors, 0 warnings, 1 failing change
Failed: 6 pages vanished
`);
  expect(markdown).toMatch(/^## Failed: 6 pages vanished\n[^]*\*\*Failed: 6 pages vanished\*\*\n$/);
  expect(markdown.match(/^- .*/gm)).toEqual(["- **fails** 6 pages vanished (page-vanished)"]);
  expect(html).toMatch(
    /<body><h1 class="error">Failed: 6 pages vanished<[^]*Failed: 6 pages vanished<\/b><\/p><\/body>/,
  );
});

test("the HTML report shows a changed preview before and after, and links to the audited host", async () => {
  const { html, origin } = await against(
    edit(/^\/about/, () => ({ shareTitle: "Our story", image: "/story.jpg" })),
  );
  const [, pairs] = html.split("<h2>");
  expect(pairs.match(/href="[^"]*"|role="img"|Before|After|<mark>.*?</g)).toEqual([
    `href="${origin}/about"`,
    'role="img"',
    "Before",
    "<mark>About /about | Northwind<",
    'role="img"',
    "After",
    "<mark>Our story<",
  ]);
  expect(html).not.toContain(`href="${SITE}`);
});

test("any text of a page stays text, and the Markdown fits a comment", async () => {
  const pieces = [
    "<img src=x>",
    "</details>",
    "[a](b)",
    "`",
    "**",
    "@team",
    "#1",
    "https://x.example",
    "www.x",
    ":+1:",
    "\n# ",
    "|",
    "&lt;",
    "\\",
    "\u001b[2J",
    "::error::",
    "$a$",
    '"',
    " ",
    "é",
  ];
  const arbitrary = fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 8 });
  const types = fc
    .sample(arbitrary, { seed: 7, numRuns: 400 })
    .map((parts, at) => `T${at}${parts.join("")}Z`);
  const [file, snapshot] = ["a.html", "snapshot.json"].map((name) => join(scratchFolder(), name));
  writeFileSync(file, page("/"));
  await masthead("audit", file, "--save", snapshot);
  writeFileSync(file, page("/", { extra: jsonLd({ "@type": types }) }));
  const { terminal, html, markdown } = await reportsOf(file, "--against", snapshot);

  const decode = (text: string) =>
    text.replaceAll("&#8288;", "").replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
  const shown = types.map((type) =>
    type.replaceAll("\n", "\\u000a").replaceAll("\u001b", "\\u001b"),
  );
  const inMarkdown = markdown.match(/T\d+.*Z/g) ?? [];
  expect(inMarkdown.length).toBeGreaterThan(100);
  for (const written of inMarkdown) {
    expect(shown).toContain(decode(written));
    expect(written.replace(/&#\d+;/g, " ")).not.toMatch(/[<>`*[\]|\\&$@#]|:\S|www\./);
  }
  expect(markdown).not.toMatch(/&#(64|35|58);(?!&#8288;)/);
  expect([markdown.length < 65_536, markdown.includes("more did not fit")]).toEqual([true, true]);
  const inHtml = html.split("<body>")[1].match(/T\d+[^<>"]*Z/g) ?? [];
  expect(inHtml.map(decode).sort()).toEqual([...shown].sort());
  expect(terminal.match(/T\d+.*Z/g)?.sort()).toEqual([...shown].sort());
});

test.each<[string, Edit[], string]>([
  [
    "a sitemap that robots.txt names is a 404",
    [
      answer("/robots.txt", `Sitemap: ${SITE}/sitemap.xml`),
      answer("/sitemap.xml", { status: 404 }),
    ],
    "The sitemap no longer lists 31 pages",
  ],
  [
    "every body is a spinner",
    [edit(/./, () => ({ head: { body: "<p>Loading…</p>" } }))],
    "The text is mostly gone from 31 pages",
  ],
  [
    "every page is noindex",
    [edit(/./, () => ({ head: { robots: NOINDEX } }))],
    "31 pages became noindex",
  ],
  [
    "product data goes",
    [edit(/^\/products/, () => ({ data: [] }))],
    "Product data is gone from 12 pages",
  ],
])("it is one cause when %s", async (_, edits, reason) => {
  const { terminal } = await against(edits);
  expect(terminal.split("\n")[0]).toBe(`Failed: ${reason}`);
});

test("against a snapshot, the terminal gives each rule's warnings one line", async () => {
  const { terminal } = await against(edit(/^\/blog/, () => ({ head: { card: "", viewport: "" } })));
  expect(terminal).toContain(
    "\n\nwarning twitter-card-missing (6)\nwarning viewport-missing (6)\n--json and --html list these.\n",
  );
});

test("an audit that cannot run replaces an earlier summary", async () => {
  const file = join(scratchFolder(), "summary.md");
  writeFileSync(file, "## Passed");
  const origin = await serveShop(released(answer("/", { status: 500 })));
  expect((await masthead("audit", origin, "--markdown", file)).status).toBe(2);
  expect(readFileSync(file, "utf8")).toMatch(
    /^## Failed: the audit could not run\n\n.*answers 500/,
  );
});
