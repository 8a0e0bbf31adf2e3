import { isDevelopment } from "../../base/environment.js";
import { describe, UnavailableError } from "../../base/errors.js";
import { checkThemeFont } from "../../card/theme.js";
import type { Engine } from "../../draw/engine.js";
import { timed, type Renderer, type Timings } from "../../draw/renderer.js";
import type { Settings } from "../../route/options/options.js";
import { readFonts } from "../fonts/read-fonts.js";
import { findPackage, versionOf } from "../locate.js";
import type { Setup } from "./messages.js";
import { defaultWorkerCount } from "./size.js";
import { KilledError, startWorker, type WorkerProcess } from "./worker-process.js";

/** The version of satori that the build patches and bundles. The build defines this constant. */
declare const SATORI_VERSION: string;

const SATORI: Engine = {
  name: "satori",
  packages: ["@resvg/resvg-js"],
  tracedFiles() {
    return new URL("./traced-files.js", import.meta.url);
  },
};

interface Workers {
  /** The idle workers, each with the `id` of the plan that it was started with. */
  idle: Array<{ worker: WorkerProcess; id: string }>;
  waiting: Array<() => void>;
  busy: number;
}

/** What the workers are started with. */
interface Plan {
  setup: Setup;
  fingerprint: string;
  id: string;
}

/** Draws in child processes. Nothing is looked up, read or started until a card is asked for. */
export function createPool(settings: Settings): Renderer {
  const capacity = settings.workers ?? defaultWorkerCount(settings.limits.workerMemory);
  const workers = isDevelopment() ? sharedWorkers(settings.engine) : noWorkers();
  let plan: Plan | undefined;
  const getPlan = (): Plan => (plan ??= makePlan(settings));

  async function take({ setup, id }: Plan): Promise<WorkerProcess> {
    if (workers.busy < capacity) workers.busy++;
    else await new Promise<void>((resolve) => workers.waiting.push(resolve));
    // The one used last has the warmest caches.
    for (let last = workers.idle.pop(); last; last = workers.idle.pop()) {
      if (last.worker.alive && last.id === id) return last.worker;
      void last.worker.stop();
    }
    return startWorker(setup);
  }

  return {
    capacity,
    fingerprint: async () => getPlan().fingerprint,
    prepare() {
      try {
        if (workers.busy || workers.idle.some(({ worker }) => worker.alive)) return;
        const { setup, id } = getPlan();
        workers.idle.push({ worker: startWorker(setup), id });
      } catch {
        // `draw` hits the same error, and reports it.
      }
    },
    async draw(job) {
      const current = getPlan();
      const timings: Timings = {};
      let worker: WorkerProcess | undefined;
      try {
        worker = await timed(timings, "queue", () => take(current));
        const { renderTime } = settings.limits;
        const outcome = await worker.run(job, renderTime).catch((error) => {
          if (!(error instanceof KilledError)) throw error;
          return (worker = startWorker(current.setup)).run(job, renderTime);
        });
        return "image" in outcome
          ? { ...outcome, timings: { ...timings, ...outcome.timings } }
          : outcome;
      } finally {
        if (worker) workers.idle.push({ worker, id: current.id });
        const next = workers.waiting.shift();
        if (next) next();
        else workers.busy--;
      }
    },
    async close() {
      await Promise.all(workers.idle.splice(0).map(({ worker }) => worker.stop()));
    },
  };
}

function noWorkers(): Workers {
  return { idle: [], waiting: [], busy: 0 };
}

/** A development server makes a new route on every edit and never closes the old one, so all share one set. */
function sharedWorkers(engine: Engine | undefined): Workers {
  const global = globalThis as Record<symbol, Workers | undefined>;
  // An app may have both a route and `ImageResponse`, which would keep replacing each other's workers.
  const key = engine?.name === "response" ? "masthead.response-workers" : "masthead.workers";
  return (global[Symbol.for(key)] ??= noWorkers());
}

function makePlan({ engine = SATORI, fonts, limits, theme }: Settings): Plan {
  try {
    const versions = [...engine.packages, "sharp"].map((name) => {
      const root = findPackage(name);
      if (!root)
        throw new Error(`the ${engine.name} engine needs ${name}. Run: npm install ${name}`);
      return `${name}@${versionOf(root)}`;
    });
    if (engine.name === "satori") versions.unshift(`satori@${SATORI_VERSION}`);
    const { faces, fingerprint } = readFonts(fonts);
    checkThemeFont(theme, faces);
    const { photoPixels, workerMemory: memory } = limits;
    return {
      setup: { engine: engine.name, faces, photoPixels, memory },
      fingerprint: [...versions, fingerprint].join(),
      id: [...versions, fingerprint, photoPixels, memory].join(),
    };
  } catch (cause) {
    throw new UnavailableError(describe(cause), { cause });
  }
}
