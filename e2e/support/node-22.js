// Masthead runs on Node 20, but React Router 8 and some of the tools under test need Node 22.22.
import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { announceLastResort, findOnPath } from "./programs.js";

const CACHE = fileURLToPath(new URL("../../.cache/node-22", import.meta.url));

/** Sends an installer's output to stderr, since stdout may hold a report. */
const INSTALLER = { stdio: ["ignore", 2, 2], timeout: 600_000 };

export function isNode22OrLater(version) {
  const [major, minor] = version.split(".").map(Number);
  return major > 22 || (major === 22 && minor >= 22);
}

/**
 * The path of Node 22.22 or later: this process's or one on PATH, else conda-forge's if micromamba
 * is on PATH, else the npm package's. Child processes inherit the answer, so a run looks only once.
 * @returns {string}
 */
export function findNode22() {
  process.env.MASTHEAD_NODE_22 ||= fromSystem() ?? fromCondaForge() ?? fromNpm();
  return process.env.MASTHEAD_NODE_22;
}

function fromSystem() {
  if (isNode22OrLater(process.versions.node)) return process.execPath;
  return findOnPath("node").map(usableNode).find(Boolean);
}

function fromCondaForge() {
  return cachedNode("conda-forge", "bin/node", (folder) => {
    const [micromamba] = findOnPath("micromamba");
    if (!micromamba) return false;
    console.warn("Installing Node 22 from conda-forge.");
    const options = ["--yes", "--quiet", "--override-channels", "--channel", "conda-forge"];
    const args = ["create", "--prefix", folder, ...options, "nodejs>=22.22,<23"];
    return spawnSync(micromamba, args, INSTALLER).status === 0;
  });
}

function fromNpm() {
  const remedy = "put Node 22.22 or later on PATH, or a micromamba that can reach conda-forge";
  announceLastResort({ program: "Node 22", npmPackage: "node", remedy });
  const node = cachedNode("npm", "node_modules/node/bin/node", (folder) => {
    // The package's install script is what fetches the binary.
    const manifest = { dependencies: { node: "22.23.3" }, allowScripts: { node: true } };
    mkdirSync(folder);
    writeFileSync(join(folder, "package.json"), JSON.stringify(manifest));
    return spawnSync("npm", ["install", "--no-audit"], { ...INSTALLER, cwd: folder }).status === 0;
  });
  if (!node) throw new Error(`Could not install Node 22. To go on, ${remedy}.`);
  return node;
}

/** The binary behind `path`, which may be a version manager's shim, if it runs and is new enough. */
function usableNode(path) {
  const script = "JSON.stringify([process.versions.node, process.execPath])";
  const { status, stdout } = spawnSync(path, ["--print", script], { encoding: "utf8" });
  if (status !== 0) return undefined;
  const [version, execPath] = JSON.parse(stdout.trim().split("\n").at(-1));
  return isNode22OrLater(version) ? execPath : undefined;
}

/**
 * The Node that the cache has from `source`, after `install(folder)` if it has none. Each process
 * installs into a folder of its own, and the first to finish links its folder into place. So no
 * process sees half an install, and one that is killed leaves no lock behind.
 */
function cachedNode(source, binary, install) {
  const link = join(CACHE, source);
  const cached = usableNode(join(link, binary));
  if (cached) return cached;

  mkdirSync(CACHE, { recursive: true });
  const folder = `${link}-${crypto.randomUUID().slice(0, 8)}`;
  const works = install(folder) && usableNode(join(folder, binary));
  if (!works || !createLink(folder, link)) rmSync(folder, { recursive: true, force: true });

  const node = usableNode(join(link, binary));
  if (works && !node) throw new Error(`The cached Node 22 is damaged. Remove ${CACHE}.`);
  return node;
}

/** False if another process has made the link first. */
function createLink(folder, link) {
  try {
    symlinkSync(basename(folder), link);
    return true;
  } catch (error) {
    if (error.code === "EEXIST") return false;
    throw error;
  }
}
