// What a worker process does. It is a process, not a thread, because resvg can abort.
import { setPriority } from "node:os";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { Worker } from "node:worker_threads";
import { describe } from "../../base/errors.js";
import type { Job, Outcome } from "../../draw/renderer.js";
import { createFontStore, type SentJob } from "./held-fonts.js";
import type { Reply, Setup } from "./messages.js";

type LoadEngine = (setup: Setup) => Promise<(job: Job) => Promise<Outcome>>;

/**
 * Native pixel buffers are freed by the collector, which cannot see how large they are. So it runs
 * between cards: over the young objects each time, and over everything after this many.
 */
const FULL_COLLECTION = 10;

/**
 * Compile hot code sooner, keep the young heap small, and do not start collections in the middle of a card.
 * They are set after the first card, because any changed flag makes V8 drop Node's own compiled code.
 */
const FLAGS = [
  "--expose-gc",
  "--sparkplug",
  // Each full collection discards satori's optimised `layout`, which is so long that compiling it again costs more than it saves.
  "--max-optimized-bytecode-size=1500",
  "--wasm-tiering-budget=50000",
  "--semi-space-growth-factor=1",
  "--heap-growing-percent=60",
];

/** Sets the flags, and gives what is to be called after each card. */
function tune(): () => void {
  for (const flag of FLAGS) setFlagsFromString(flag);
  const collect = runInNewContext("globalThis.gc") as ((youngOnly?: true) => void) | undefined;
  let drawn = 0;
  return () => (++drawn % FULL_COLLECTION ? collect?.(true) : collect?.());
}

function start(setup: Setup, loadEngine: LoadEngine): void {
  new Worker(join(__dirname, "watchdog.js"), {
    workerData: { parent: Number(process.argv[2]), memory: setup.memory },
    execArgv: [],
  }).unref();
  const ready = loadEngine(setup);
  const fonts = createFontStore();
  let tidyUp: (() => void) | undefined;
  // A failure to load is reported with the first job.
  ready.catch(() => {});

  process.on("message", async (job: SentJob) => {
    const result = await ready.then(
      (draw) =>
        draw(fonts.restore(job)).then(
          (outcome) => ({ outcome }),
          (cause) => ({ error: describe(cause) }),
        ),
      (cause) => ({ error: describe(cause), isFatal: true }),
    );
    const resident = process.memoryUsage.rss();
    // After a failure, an engine's WebAssembly may be left in a broken state.
    const spent =
      resident > setup.memory ||
      "isFatal" in result ||
      ("error" in result && /unreachable|out of bounds|abort/i.test(result.error));
    process.send?.({ ...result, spent, heldFonts: fonts.held() } satisfies Reply);
    // Delay the garbage collection a little. The parent often wakes on this same core to read the
    // reply, and would have to wait for it.
    setTimeout(() => (tidyUp ??= tune())(), 3);
  });
}

/** Draws the jobs that the parent process sends, until it goes. */
export function serve(loadEngine: LoadEngine): void {
  process.title = "masthead-og-worker";
  // resvg's loader asks for a report to learn which C library this is. Its network part is slow.
  Object.assign(process.report ?? {}, { excludeNetwork: true });
  process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
  try {
    // Lower the priority, so that the server's pages come first when the cores are busy.
    setPriority(5);
  } catch {
    // Some sandboxes forbid it.
  }

  process.once("message", (setup: Setup) => start(setup, loadEngine));
}
