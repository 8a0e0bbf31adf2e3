import { existsSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "@playwright/test";

/**
 * Playwright's launch options for the first Chromium there is: `CHROMIUM_PATH`, one on PATH,
 * Playwright's own, or the one in a package. Nothing, if Playwright has to download its own.
 */
export async function findChromium() {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const candidates = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)));
  const executablePath = process.env.CHROMIUM_PATH || candidates.find(existsSync);
  if (executablePath) return { executablePath };
  if (existsSync(chromium.executablePath())) return {};
  if (process.platform === "linux" && process.arch === "x64") return unpackChromium();
}

/** The package brings the NSS libraries and the fonts that a bare machine lacks. */
async function unpackChromium() {
  const entry = import.meta.resolve("@sparticuz/chromium");
  const executablePath = await (await import(entry)).default.executablePath();
  // It unpacks the libraries by itself only on AWS Lambda. Its version is pinned for these two paths.
  const { inflate } = await import(new URL("lambdafs.js", entry).href);
  const archive = new URL("../../bin/al2023.tar.br", entry);
  const libraries = join(await inflate(fileURLToPath(archive)), "lib");
  return {
    executablePath,
    env: {
      ...process.env,
      LD_LIBRARY_PATH: [libraries, process.env.LD_LIBRARY_PATH].filter(Boolean).join(delimiter),
      FONTCONFIG_PATH: join(dirname(executablePath), "fonts"),
    },
  };
}
