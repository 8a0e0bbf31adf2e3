// Packs the last build of both packages into release/, for the release workflow to publish.
// Usage: node scripts/pack-release.js <tag> <repository URL>
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, run } from "./run.js";

const PACKAGES = ["packages/seo", "packages/og-image"];
const RELEASE = join(ROOT, "release");

const manifestOf = (directory) =>
  JSON.parse(readFileSync(join(ROOT, directory, "package.json"), "utf8"));
const contentsOf = (directory) => ["LICENSE", "README.md", ...manifestOf(directory).files];

function problemsOf(directory, tag) {
  const { name, version } = manifestOf(directory);
  const problems = contentsOf(directory)
    .filter((path) => !existsSync(join(ROOT, directory, path)))
    .map((path) => `${directory}/${path} is missing.`);
  if (tag !== `v${version}`) problems.push(`The tag is ${tag}, but ${name} is at ${version}.`);
  return problems;
}

/**
 * The registry accepts provenance only if `repository` names the repository that published the
 * package. The field is written into a copy, which leaves the checkout as it was.
 */
function pack(directory, repositoryUrl) {
  const copy = join(RELEASE, "package");
  for (const path of contentsOf(directory))
    cpSync(join(ROOT, directory, path), join(copy, path), { recursive: true });
  const repository = { type: "git", url: `git+${repositoryUrl}.git`, directory };
  const manifest = { ...manifestOf(directory), repository };
  writeFileSync(join(copy, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
  run("npm", ["pack", "--loglevel", "warn", "--pack-destination", ".."], { cwd: copy });
  rmSync(copy, { recursive: true });
}

const [tag, repositoryUrl] = process.argv.slice(2);
const problems = URL.canParse(repositoryUrl)
  ? PACKAGES.flatMap((directory) => problemsOf(directory, tag))
  : ["Usage: node scripts/pack-release.js <tag> <repository URL>"];
if (problems.length > 0) {
  console.error(problems.join("\n"));
  process.exit(1);
}

rmSync(RELEASE, { recursive: true, force: true });
mkdirSync(RELEASE);
for (const directory of PACKAGES) pack(directory, repositoryUrl);
