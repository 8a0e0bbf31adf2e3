import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../../../test/folder.js";
import { links, mastheadIn, page, serveSite, SITE } from "../../../test/audit.js";

test("a config file holds the options, severities and ignores", async () => {
  const { origin } = await serveSite({
    "/": page("/", { description: "", heading: "", body: links("/old/a", "/b", "/gone") }),
    "/old/a": page("/old/a", { title: "" }),
    "/b": ({ headers }) =>
      headers["x-key"] === "from-the-env" ? page("/b", { title: "" }) : { status: 500 },
  });
  const cwd = scratchFolder();
  const config = {
    target: origin,
    site: SITE,
    headers: { "X-Key": "${KEY}" },
    rules: { "description-missing": "error", "h1-missing": "off", "title-missing": "warning" },
    ignore: [
      { rule: "title-missing", path: "/old/*" },
      { rule: "link-broken", path: "/gone" },
    ],
  };
  writeFileSync(
    join(cwd, "masthead.config.json"),
    Buffer.from(`\ufeff${JSON.stringify(config)}\r\n`, "utf16le"),
  );
  const { status, stdout } = await mastheadIn({ cwd, env: { KEY: "from-the-env" } }, "audit");
  expect([status, stdout.match(/^\S.*/gm)]).toEqual([
    1,
    [
      "Failed: 1 description-missing error",
      "error description-missing (1)",
      "warning title-missing (1)",
      "3 pages, 1 error, 1 warning, 2 ignored",
      "Failed: 1 description-missing error",
    ],
  ]);
});

test("a wrong config file is refused with its cause", async () => {
  const cwd = scratchFolder();
  for (const [content, cause] of [
    ['{ "exlude": [] }', 'Did you mean "exclude"?'],
    ['{ "rules": { "title-mising": "off" } }', 'there is no rule "title-mising"'],
    ['{ "ignore": [{}] }', "ignore.0 must have a rule or a path"],
    ['{ "maxPages": "many" }', "maxPages must be above 0"],
    ['{ "thresholds": { "site": 5 } }', 'there is no threshold "site"'],
    ['{ "thresholds": { "sitePercent": 0.2 } }', "must be a whole number"],
    ['{ "headers": { "A": "${NOT_SET}" } }', "needs the variable NOT_SET"],
    ['{\n  "preview": true,\n}', "on line 3"],
  ]) {
    writeFileSync(join(cwd, "other.json"), content);
    expect(await mastheadIn({ cwd }, "audit", ".", "--config", "other.json")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(new RegExp(`^masthead: other.json.*${cause.replace("?", "")}`)),
    });
  }
});

test("under GitHub Actions it writes annotations and a summary, in which a page's text stays text", async () => {
  const cwd = scratchFolder();
  const title = `<title>100% ##[error] [a](b) <b>\n::stop-commands::x ${"a".repeat(70)}</title>`;
  writeFileSync(
    join(cwd, "a,b.html"),
    page("/", { before: "\n\n", title, extra: "<title>Other</title>" }),
  );
  const env = {
    GITHUB_ACTIONS: "true",
    GITHUB_WORKSPACE: cwd,
    GITHUB_STEP_SUMMARY: join(cwd, "summary.md"),
  };
  const { stdout } = await mastheadIn({ cwd, env }, "audit", "a,b.html");
  expect(stdout.match(/^\s*::.*?::/gm)).toEqual([
    "::error file=a%2Cb.html,line=4,title=tag-duplicate (1)::",
    "::warning file=a%2Cb.html,line=3,title=title-long (1)::",
  ]);
  expect([stdout.includes("100%25"), stdout.includes("##[")]).toEqual([true, false]);
  const summary = readFileSync(env.GITHUB_STEP_SUMMARY, "utf8");
  expect(summary).toMatch(
    /^## Failed: 1 tag-duplicate error\n\nAudit of `a,b.html`: 1 page, 1 error/,
  );
  expect(summary).not.toMatch(/<b>|\[a\]/);
  expect(
    JSON.parse((await mastheadIn({ cwd, env }, "audit", "a,b.html", "--json")).stdout).pages,
  ).toBe(1);
});

test("the HTML report has an equal message once, with a link to each page", async () => {
  const bare = (path: string, body = "") => page(path, { description: "", body });
  const { origin } = await serveSite({ "/": bare("/", links("/a")), "/a": bare("/a") });
  const cwd = scratchFolder();
  await mastheadIn({ cwd }, "audit", origin, "--site", SITE, "--html", "report.html");
  const [findings] = readFileSync(join(cwd, "report.html"), "utf8").split("<h2>");
  expect(findings.match(/has no description|href="[^"]*"/g)).toEqual([
    "has no description",
    `href="${origin}/"`,
    `href="${origin}/a"`,
  ]);
});
