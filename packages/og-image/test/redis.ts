import { spawn, spawnSync, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { createServer, type AddressInfo } from "node:net";
import { Redis } from "ioredis";
import { onTestFinished } from "vitest";
import { scratchFolder } from "../../../test/folder.js";

export const hasRedis: boolean = !spawnSync("redis-server", ["--version"]).error;

export async function freePort(): Promise<number> {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await new Promise((resolve) => probe.close(resolve));
  return port;
}

/**
 * A redis-server of the test's own, on a free loopback port.
 * @param first Arguments that come before the others.
 */
export async function startRedis(
  ...first: string[]
): Promise<{ url: string; port: number; server: ChildProcess; client: Redis }> {
  const port = await freePort();

  const server = spawn("redis-server", [
    ...first,
    "--port",
    `${port}`,
    "--bind",
    "127.0.0.1",
    "--dir",
    scratchFolder(),
  ]);
  await new Promise<void>((resolve, reject) => {
    server.stdout.on("data", (line) => /Ready to accept|Sentinel ID/.test(line) && resolve());
    server.on("exit", () => reject(new Error("redis-server did not start")));
  });
  const url = `redis://127.0.0.1:${port}`;
  const client = new Redis(url).on("error", () => {});
  onTestFinished(() => {
    client.disconnect();
    server.kill("SIGKILL");
  });
  return { url, port, server, client };
}
