/**
 * Takumi, a faster engine for drawing cards on Node.
 * @packageDocumentation
 */

import type { Engine } from "./draw/engine.js";

/**
 * Returns the Takumi engine, for the `engine` option of `createOgImage`. It needs the `takumi-js`
 * package.
 * @example const og = createOgImage({ ...site, engine: takumi() });
 */
export function takumi(): Engine {
  return {
    name: "takumi",
    packages: ["takumi-js"],
    tracedFiles() {
      return new URL("./pool/worker-takumi.js", import.meta.url);
    },
  };
}
