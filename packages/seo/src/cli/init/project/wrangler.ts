import { join } from "node:path";
import type { Draft } from "./draft.js";
import { peek } from "./files.js";

export function wranglerConfig(draft: Draft): string | undefined {
  return ["json", "jsonc", "toml"]
    .map((extension) => `wrangler.${extension}`)
    .find((file) => draft.exists(file));
}

/** Whether Wrangler's `main` is the app's server, and not some other Worker beside the app. */
export function isServedByWorker(draft: Draft): boolean {
  const config = wranglerConfig(draft);
  if (!config) return false;
  const [, main] = /^[\s{]*"?main"?\s*[:=]\s*["']([^"']+)/m.exec(draft.read(config)) ?? [];
  if (!main) return false;
  const signs = /createRequestHandler|build\/server/;
  return signs.test(main) || signs.test(peek(join(draft.folder, main)));
}
