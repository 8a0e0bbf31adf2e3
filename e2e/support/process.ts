import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { expect } from "@playwright/test";

export const ROOT: string = fileURLToPath(new URL("../..", import.meta.url));

/** Runs a server for as long as `use` takes, and then ends it with its children. */
export async function withServer(
  command: string,
  cwd: string,
  env: Record<string, string>,
  url: string,
  use: () => Promise<void>,
): Promise<void> {
  const child = spawn(command, {
    cwd,
    shell: true,
    detached: true,
    env: { ...process.env, ...env },
  });
  const closed = once(child, "exit");
  let output = "";
  for (const stream of [child.stdout, child.stderr])
    stream.on("data", (chunk) => (output += chunk));
  try {
    await expect
      .poll(
        () =>
          fetch(url).then(
            ({ status }) => status,
            () => 0,
          ),
        { timeout: 60_000 },
      )
      .toBe(200);
    await use();
  } catch (error) {
    console.log(output);
    throw error;
  } finally {
    if (child.exitCode === null) process.kill(-(child.pid as number), "SIGKILL");
    await closed;
  }
}
