// Checks that each link between the Markdown files leads to a file, and to a heading or an anchor in it.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import GithubSlugger from "github-slugger";
import { ROOT } from "./run.js";

const proseOf = (file) => readFileSync(join(ROOT, file), "utf8").replace(/^```[^]*?^```/gm, "");

function anchorsOf(file) {
  const prose = proseOf(file);
  const slugger = new GithubSlugger();
  return [
    ...[...prose.matchAll(/^#+ (.*)/gm)].map(([, heading]) => slugger.slug(heading)),
    ...[...prose.matchAll(/<a id="([^"]+)"/g)].map(([, id]) => id),
  ];
}

function isBroken(page, link) {
  const [path, anchor] = link.split("#");
  const target = path ? join(dirname(page), path) : page;
  if (!existsSync(join(ROOT, target))) return true;
  return anchor !== undefined && !anchorsOf(target).includes(anchor);
}

function localLinksOf(page) {
  return [...proseOf(page).matchAll(/(?:\]\(|<img src=")([^)"\s]+)/g)]
    .map(([, link]) => link)
    .filter((link) => !/^https?:/.test(link));
}

const pages = ["", "docs", "docs/api"].flatMap((folder) =>
  readdirSync(join(ROOT, folder))
    .filter((file) => file.endsWith(".md"))
    .map((file) => join(folder, file)),
);
const links = pages.flatMap((page) => localLinksOf(page).map((link) => ({ page, link })));
const broken = links.filter(({ page, link }) => isBroken(page, link));

for (const { page, link } of broken) console.error(`${page}: the link to ${link} leads nowhere`);
if (broken.length > 0) process.exit(1);
console.log(`${links.length} links lead somewhere`);
