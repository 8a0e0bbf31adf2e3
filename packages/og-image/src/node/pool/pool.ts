import { availableParallelism } from "node:os";
import type { Engine } from "../../draw/engine.js";
import type { Settings } from "../../route/options/options.js";
import { timed, type Renderer, type Timings } from "../../draw/renderer.js";
import { checkThemeFont } from "../../card/theme.js";
import { readFonts } from "../fonts/read-fonts.js";
import { findPackage, versionOf } from "../locate.js";
import { startWorker, type WorkerProcess } from "./worker-process.js";

const SATORI: Engine = { name: "satori", packages: ["satori", "@resvg/resvg-js"] };

/** Draws in child processes, which start when there is work for them. */
export function createPool({ engine = SATORI, fonts, limits, theme, workers }: Settings): Renderer {
  const { faces, fingerprint } = readFonts(fonts);
  checkThemeFont(theme, faces);
  const versions = [...engine.packages, "sharp", "@twemoji/svg"].map((name) => {
    const root = findPackage(name);
    if (!root)
      throw new Error(
        `createOgImage: the ${engine.name} engine needs ${name}. Run: npm install ${name}`,
      );
    return `${name}@${versionOf(root)}`;
  });
  const capacity = workers ?? Math.min(2, availableParallelism());
  const idle: WorkerProcess[] = [];
  const waiting: Array<() => void> = [];
  let busy = 0;

  async function take(): Promise<WorkerProcess> {
    if (busy < capacity) busy++;
    else await new Promise<void>((resolve) => waiting.push(resolve));
    // The one used last has the warmest caches.
    let worker = idle.pop();
    while (worker && !worker.alive) worker = idle.pop();
    return (
      worker ??
      startWorker({
        engine: engine.name,
        faces,
        photoPixels: limits.photoPixels,
        memory: limits.workerMemory,
      })
    );
  }

  return {
    capacity,
    fingerprint: async () => [...versions, fingerprint].join(),
    async draw(job) {
      const timings: Timings = {};
      let worker: WorkerProcess | undefined;
      try {
        worker = await timed(timings, "queue", take);
        const outcome = await worker.run(job, limits.renderTime);
        return "image" in outcome
          ? { ...outcome, timings: { ...timings, ...outcome.timings } }
          : outcome;
      } finally {
        if (worker) idle.push(worker);
        const next = waiting.shift();
        if (next) next();
        else busy--;
      }
    },
    async close() {
      await Promise.all(idle.splice(0).map((worker) => worker.stop()));
    },
  };
}
