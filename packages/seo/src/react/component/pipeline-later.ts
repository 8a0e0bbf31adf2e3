import type { Pipeline } from "./pipeline-now.js";
import { withViteNonce } from "./vite-nonce.js";

// `#pipeline` in the browser, where it is a chunk of its own that hydration does not wait for.

let pipeline: Pipeline | undefined;

export function loadedPipeline(): Pipeline | undefined {
  return pipeline;
}

export async function loadPipeline(): Promise<Pipeline | undefined> {
  try {
    const { LiveHead } = await withViteNonce(() => import("../live/live-head.js"));
    pipeline = { LiveHead };
  } catch {
    // The browser has logged the failed request, and the page keeps its served tags.
  }
  return pipeline;
}

// Some server builds use the `browser` export condition and get this file, so start loading at once
// there.
if (typeof document === "undefined") void loadPipeline();
