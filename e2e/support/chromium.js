import { spawnSync } from "node:child_process";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "@playwright/test";
import { announceLastResort, findOnPath } from "./programs.js";

/**
 * Playwright's launch options for the first Chromium there is: `CHROMIUM_PATH`, one on PATH,
 * Playwright's own (downloaded if need be), or the one in an npm package. Playwright's workers
 * inherit the answer, so a run looks only once.
 */
export async function findChromium() {
  process.env.MASTHEAD_CHROMIUM ||= JSON.stringify(
    fromSystem() ?? (await fromPlaywright()) ?? (await fromNpm()),
  );
  const { executablePath, env } = JSON.parse(process.env.MASTHEAD_CHROMIUM);
  return { executablePath, env: env && { ...process.env, ...env } };
}

function fromSystem() {
  const executablePath =
    process.env.CHROMIUM_PATH ||
    findOnPath("chromium", "chromium-browser", "google-chrome").find(runs);
  return executablePath ? { executablePath } : undefined;
}

/** Ubuntu's `chromium-browser` may be a stub that only asks for a snap to be installed. */
function runs(path) {
  return spawnSync(path, ["--version"], { stdio: "ignore", timeout: 30_000 }).status === 0;
}

async function fromPlaywright() {
  if (!(await launchFailure())) return {};
  const failure = downloadFailure() ?? (await launchFailure());
  if (!failure) return {};
  console.warn(`Playwright's Chromium ${failure}`);
}

/** Launches Playwright's Chromium, and says why if that fails. It may lack system libraries. */
async function launchFailure() {
  try {
    const browser = await chromium.launch({ timeout: 30_000 });
    await browser.close();
  } catch ({ message }) {
    const [reason] = /error while loading shared libraries.*/.exec(message) ?? message.split("\n");
    return `does not start: ${reason}`;
  }
}

/** Downloads Playwright's Chromium unless it is there, and says why if that fails. */
function downloadFailure() {
  const cli = fileURLToPath(import.meta.resolve("@playwright/test/cli"));
  const args = [cli, "install", "--only-shell", "chromium"];
  console.warn("Found no working Chromium. Asking Playwright for its own.");
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    encoding: "utf8",
    timeout: 600_000,
    // Playwright tries five times, and by default waits 30 seconds each time for a silent server.
    env: { PLAYWRIGHT_DOWNLOAD_CONNECTION_TIMEOUT: "5000", ...process.env },
  });
  if (status === 0) return undefined;
  const reason = /Error: (.*)/.exec(stderr + stdout)?.[1] ?? "the installer did not finish";
  return `could not be downloaded: ${reason}`;
}

/** The package brings the NSS libraries and the fonts that a bare machine lacks. */
async function fromNpm() {
  const remedy = "install Chromium or Chrome, and put it on PATH or in CHROMIUM_PATH";
  if (process.platform !== "linux" || process.arch !== "x64")
    throw new Error(`The tests need a browser. To go on, ${remedy}.`);
  announceLastResort({ program: "Chromium", npmPackage: "@sparticuz/chromium", remedy });

  const entry = import.meta.resolve("@sparticuz/chromium");
  const executablePath = await (await import(entry)).default.executablePath();
  // The package unpacks its libraries only on AWS Lambda. Doing so here takes two of its private
  // files, which is why its version is pinned.
  const { inflate } = await import(new URL("lambdafs.js", entry).href);
  const archive = new URL("../../bin/al2023.tar.br", entry);
  const libraries = join(await inflate(fileURLToPath(archive)), "lib");
  return {
    executablePath,
    env: {
      LD_LIBRARY_PATH: [libraries, process.env.LD_LIBRARY_PATH].filter(Boolean).join(delimiter),
      FONTCONFIG_PATH: join(dirname(executablePath), "fonts"),
    },
  };
}
