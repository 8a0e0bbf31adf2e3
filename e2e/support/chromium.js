import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** `CHROMIUM_PATH`, else a Chromium on PATH. With neither, Playwright's own is used. */
export function findChromium() {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const candidates = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)));
  return process.env.CHROMIUM_PATH || candidates.find(existsSync);
}
