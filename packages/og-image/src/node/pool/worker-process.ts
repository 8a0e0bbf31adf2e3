import { fork, type ChildProcess } from "node:child_process";
import type { Socket } from "node:net";
import { setAwakeTimeout } from "../../base/awake-timeout.js";
import { describe, UnavailableError } from "../../base/errors.js";
import type { Job, Outcome } from "../../draw/renderer.js";
import { poolFile } from "../locate.js";
import { withoutHeldFonts, type SentJob } from "./held-fonts.js";
import type { Reply, Setup } from "./messages.js";

/** One child process, which draws one card at a time. */
export interface WorkerProcess {
  /** False once it has died, or has been told to. */
  readonly alive: boolean;
  run(job: Job, deadline: number): Promise<Outcome>;
  stop(): Promise<void>;
}

/** The process was ended from outside, so the card may well not be at fault. */
export class KilledError extends Error {}

/** A worker that has had nothing to do for this long gives its memory back. */
const IDLE_TIME = 300_000;

/**
 * Each card takes several buffers of 3 MB. By default glibc and resvg's mimalloc give them back to
 * the system, and faulting them in again can cost more than the drawing. These keep them for reuse.
 */
const ALLOCATORS = {
  MALLOC_ARENA_MAX: "1",
  MALLOC_MMAP_THRESHOLD_: String(8 * 1024 * 1024),
  MALLOC_TRIM_THRESHOLD_: String(16 * 1024 * 1024),
  MIMALLOC_PURGE_DELAY: "1000",
};

const REMEDY =
  "The host must allow child processes, and have @masthead/og-image installed with its dependencies, for its own platform.";

function firstLines(text: string): string {
  return text.trim().split("\n", 2).join(" ");
}

function unavailable(reason: string): UnavailableError {
  return new UnavailableError(`${firstLines(reason).replace(/\.$/, "")}. ${REMEDY}`);
}

function spawn({ engine }: Setup): ChildProcess {
  try {
    return fork(poolFile(`worker-${engine}.js`), [String(process.pid)], {
      serialization: "advanced",
      stdio: ["ignore", "ignore", "pipe", "ipc"],
      // The server's own flags, such as --inspect or a loader, are not for the workers.
      execArgv: [],
      env: { ...process.env, ...ALLOCATORS, NODE_OPTIONS: "" },
    });
  } catch (cause) {
    throw unavailable(`no worker process starts: ${describe(cause)}`);
  }
}

export function startWorker(setup: Setup): WorkerProcess {
  const child = spawn(setup);
  let alive = true;
  let hasReplied = false;
  let heldFonts: string[] = [];
  let stderr = "";
  let settle: ((reply: Reply | Error) => void) | undefined;
  let idleTimer: NodeJS.Timeout | undefined;

  const ended = new Promise<void>((resolve) => {
    function end(cause: string, signal?: string | null): void {
      alive = false;
      clearTimeout(idleTimer);
      // Node prints where an error was thrown before the error itself.
      const said = /^\w*Error\b.*/m.exec(stderr)?.[0] ?? firstLines(stderr);
      const message = `render worker ${cause}${said && `: ${said}`}`;
      // A signal may be caused by one card or come from outside, so a new worker may succeed. A
      // plain exit before any reply means that workers cannot run here.
      if (/^SIG(KILL|TERM|HUP)$/.test(signal ?? "")) settle?.(new KilledError(`The ${message}`));
      else
        settle?.(
          hasReplied || signal ? new Error(`The ${message}`) : unavailable(`the ${message}`),
        );
      resolve();
    }
    child.on("error", (error) => end(`failed (${error.message})`));
    child.on("close", (code, signal) => end(`ended with ${signal ?? `exit code ${code}`}`, signal));
  });
  child.stderr?.on("data", (chunk) => (stderr = (stderr + chunk).slice(0, 1000)));
  child.on("message", (reply: Reply) => {
    hasReplied = true;
    heldFonts = reply.heldFonts;
    settle?.(reply);
  });
  // A send that fails, or is missing, means that the process has ended, which is reported above.
  const send = (message: Setup | SentJob): void => void child.send?.(message, () => {});
  send(setup);

  /** An idle worker does not keep a script from exiting. */
  function hold(method: "ref" | "unref"): void {
    // Bun's channel has neither method.
    for (const handle of [child, child.channel, child.stderr as Socket | null])
      handle?.[method]?.();
  }
  hold("unref");
  idleTimer = setTimeout(stop, IDLE_TIME).unref();

  function stop(): Promise<void> {
    alive = false;
    hold("ref");
    child.kill("SIGKILL");
    return ended;
  }

  return {
    get alive() {
      return alive;
    },
    stop,
    run: (job, deadline) =>
      new Promise((resolve, reject) => {
        settle = (reply) => {
          settle = undefined;
          cancelDeadline();
          if (reply instanceof Error || reply.spent) void stop();
          else idleTimer = setTimeout(stop, IDLE_TIME).unref();
          if (reply instanceof Error) reject(reply);
          else if ("error" in reply)
            reject(
              reply.isFatal
                ? unavailable(`the engine does not load: ${reply.error}`)
                : new Error(reply.error),
            );
          else resolve(reply.outcome);
        };
        stderr = "";
        clearTimeout(idleTimer);
        // This timer is also what keeps the parent running until the reply comes.
        const cancelDeadline = setAwakeTimeout(
          () => settle?.(new Error(`The render took over ${deadline} ms (limits.renderTime)`)),
          deadline,
        );
        send(withoutHeldFonts(job, heldFonts));
      }),
  };
}
