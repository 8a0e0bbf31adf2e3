// Checks that each link between the Markdown files leads to a file, and to a heading in it.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import GithubSlugger from "github-slugger";
import { ROOT } from "./run.js";

/** A page's headings, as GitHub's anchors, and its links to other files of the repository. */
function readPage(file) {
  const prose = readFileSync(join(ROOT, file), "utf8").replace(/^```[^]*?^```/gm, "");
  const slugger = new GithubSlugger();
  return {
    anchors: [...prose.matchAll(/^#+ (.*)/gm)].map(([, heading]) => slugger.slug(heading)),
    links: [...prose.matchAll(/(?:\]\(|<img src=")([^)"\s]+)/g)]
      .map(([, link]) => link)
      .filter((link) => !/^https?:/.test(link)),
  };
}

const files = ["", "docs", "docs/api"].flatMap((folder) =>
  readdirSync(join(ROOT, folder))
    .filter((file) => file.endsWith(".md"))
    .map((file) => join(folder, file)),
);
const pages = new Map(files.map((file) => [file, readPage(file)]));

function isBroken(page, link) {
  const [path, anchor] = link.split("#");
  const target = path ? join(dirname(page), path) : page;
  if (!existsSync(join(ROOT, target))) return true;
  return anchor !== undefined && !pages.get(target)?.anchors.includes(anchor);
}

const links = files.flatMap((page) => pages.get(page).links.map((link) => ({ page, link })));
const broken = links.filter(({ page, link }) => isBroken(page, link));

for (const { page, link } of broken) console.error(`${page}: the link to ${link} leads nowhere`);
if (broken.length > 0) process.exit(1);
console.log(`${links.length} links lead somewhere`);
