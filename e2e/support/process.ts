import { execSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect } from "@playwright/test";

export const ROOT: string = fileURLToPath(new URL("../..", import.meta.url));

/** PATH without this checkout's tools, which npm adds and a user does not have. */
export const USER_PATH: string = (process.env.PATH ?? "")
  .split(":")
  .filter((folder) => !folder.includes("node_modules"))
  .join(":");

/** The environment without the variables that npm sets for this checkout's scripts. */
const userEnv = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name),
  ),
);

/** Runs a command as a user would, and gives its output. */
export function sh(command: string, cwd: string, env: Record<string, string> = {}): string {
  try {
    const options = { cwd, env: { ...userEnv, PATH: USER_PATH, ...env } };
    return execSync(command, { ...options, encoding: "utf8", stdio: "pipe" });
  } catch (error) {
    console.log((error as { stdout?: string }).stdout?.slice(-3000));
    throw error;
  }
}

export function write(folder: string, path: string, content: string | Uint8Array): void {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), content);
}

export interface Server {
  /** The id of the server's process, and of its process group. */
  pid: number;
  /** All that it has printed. */
  output(): string;
}

/** Runs a server for as long as `use` takes, and then ends it with its children. */
export async function withServer(
  command: string,
  cwd: string,
  env: Record<string, string>,
  url: string,
  use: (server: Server) => Promise<void>,
  user?: { uid: number; gid: number },
): Promise<void> {
  const child = spawn(command, {
    cwd,
    shell: true,
    detached: true,
    ...user,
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
    await use({ pid: child.pid as number, output: () => output });
  } catch (error) {
    console.log(output);
    throw error;
  } finally {
    if (child.exitCode === null) process.kill(-(child.pid as number), "SIGKILL");
    await closed;
  }
}
