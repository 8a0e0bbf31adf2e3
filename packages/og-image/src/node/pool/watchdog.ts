// A thread of each worker process. It still runs while the main thread is stuck in native code,
// where the process would never notice that its parent has gone or its memory has run away.
import { workerData } from "node:worker_threads";

const { parent, memory } = workerData as { parent: number; memory: number };

// ICU loads its rules for word breaks once for the whole process. Here that happens on another
// core, while the main thread is still loading the engine.
for (const granularity of ["word", "grapheme"] as const) new Intl.Segmenter("en", { granularity });

function isOrphan(): boolean {
  try {
    // Windows keeps an orphan's `ppid`, so also probe the parent with signal 0.
    return process.ppid !== parent || !process.kill(parent, 0);
  } catch {
    return true;
  }
}

/** One large photo may need more than the limit for a moment, and should still be drawn. */
const ceiling = Math.max(4 * memory, 1024 ** 3);

setInterval(() => {
  if (isOrphan() || process.memoryUsage.rss() > ceiling) process.kill(process.pid, "SIGKILL");
}, 250);
