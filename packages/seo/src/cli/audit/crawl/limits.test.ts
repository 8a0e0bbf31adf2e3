import { expect, test } from "vitest";
import {
  audit,
  links,
  page,
  serveSite,
  SITE,
  urlset,
  type Answer,
} from "../../../../test/audit.js";

const run = async (answers: Record<string, Answer>, ...flags: string[]) =>
  audit((await serveSite({ "/": page("/"), ...answers })).origin, ...flags);

test("robots.txt is read as Google's parser reads it, and its mistakes are reported", async () => {
  const paths = ["/a", "/b", "/g", "/d", "/e/", "/f"];
  const { unchecked, findings } = await run({
    ...Object.fromEntries(paths.map((path) => [path, page(path)])),
    "/": page("/", { body: links(...paths) }),
    "/robots.txt": [
      "User agent: *",
      "Dissallow: /a",
      "Disallow /b",
      "Disallowed: /g",
      "Disallow /d and more",
      "Disallow: /e",
      "Allow: /e/index.html",
      "User-agent: *bot",
      "Disallow: /f",
    ].join("\n"),
  });
  expect(unchecked).toMatchObject([
    { reason: "robots-txt", urls: ["/a", "/b", "/g"].map((path) => SITE + path) },
  ]);
  expect(findings.map(({ line }) => line).sort()).toEqual([1, 2, 3, 4, 5]);
  expect(await run({ "/robots.txt": "User-agent: *\nDissallow: /" })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Google reads "Dissallow: /" as "Disallow: /"'),
  });
});

test("a robots.txt past 500 KiB fails by that name, and half a rule is not obeyed", async () => {
  const [start, half] = ["User-agent: *\n#", "\nDisallow: /"];
  const text = `${start.padEnd(500 * 1024 - half.length, "x")}${half}private`;
  expect(await run({ "/robots.txt": text })).toMatchObject({
    status: 1,
    found: ["robots-txt-too-large /robots.txt"],
    left: { "robots-txt-size": 1 },
  });
});

test("an index of 1,100 sitemaps names its own limit, and fails unless that was chosen", async () => {
  const parts = Array.from(
    { length: 1100 },
    (_, at) => `<sitemap><loc>${SITE}/${at}.xml</loc></sitemap>`,
  );
  const answers: Record<string, Answer> = {
    "/sitemap.xml": `<sitemapindex>${parts.join("")}</sitemapindex>`,
    "*": ({ url = "" }) => (url.endsWith(".xml") ? urlset(["/"]) : { status: 404 }),
  };
  expect(await run(answers)).toMatchObject({
    status: 1,
    findings: [{ rule: "page-unchecked", message: expect.stringContaining("--max-sitemaps") }],
    left: { "max-sitemaps": 101 },
  });
  expect(await run(answers, "--max-sitemaps", "2")).toMatchObject({
    status: 0,
    left: { "max-sitemaps": 1099 },
  });
});

test("missing scripts and a late XML declaration are warnings", async () => {
  const scripts =
    '<script src="/a.js"></script><script type="text/plain" src="/b.js"></script><script src="/_vercel/insights/script.js"></script>';
  expect(
    await run({
      "/": page("/", { scripts }),
      "/sitemap.xml": `\n<?xml version="1.0"?>${urlset(["/"])}`,
    }),
  ).toMatchObject({
    status: 0,
    found: ["asset-broken /", "sitemap-invalid /sitemap.xml"],
  });
});
