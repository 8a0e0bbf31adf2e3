import { execFileSync, fork } from "node:child_process";
import { once } from "node:events";
import { cpus } from "node:os";

export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[
    Math.min(values.length - 1, Math.floor(values.length * share))
  ];
}

export const median = (values) => percentile(values, 0.5);

export const round = (value, digits = 1) => Number(value.toFixed(digits));

/** Resident megabytes of a process and its children. */
export function residentMb(pid) {
  const rows = execFileSync("ps", ["-A", "-o", "pid=,ppid=,rss="], { encoding: "utf8" })
    .trim()
    .split("\n");
  const family = rows
    .map((row) => row.trim().split(/\s+/).map(Number))
    .filter(([own, parent]) => own === pid || parent === pid);
  return Math.round((family.reduce((sum, [, , kilobytes]) => sum + kilobytes, 0) * 1024) / 1e6);
}

/** Starts a script in a process of its own. `ask` sends it a message and gives its answer. */
export function start(script, args = []) {
  const child = fork(script, args, {
    serialization: "advanced",
    env: { ...process.env, NODE_ENV: "production" },
  });
  child.on("exit", (code) => code && process.exit(code));
  const next = async () => (await once(child, "message"))[0];
  return {
    pid: child.pid,
    next,
    ask: (message) => (child.send(message), next()),
    stop: () => child.kill(),
  };
}

/** Prints a figure beside its target. A miss makes the run fail. */
export function verdict(label, value, comparison, target) {
  const met = comparison === "at least" ? value >= target : value < target;
  console.log(
    `${met ? "met   " : "MISSED"} ${label}: ${round(value, 2)} (target: ${comparison} ${target})`,
  );
  if (!met) process.exitCode = 1;
}

export function printMachine() {
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}\n`);
}
