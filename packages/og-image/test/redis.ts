import { spawn, spawnSync, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { createServer, type AddressInfo } from "node:net";
import { Redis } from "ioredis";
import { onTestFinished } from "vitest";
import { scratchFolder } from "../../../test/folder.js";

export const hasRedis: boolean = !spawnSync("redis-server", ["--version"]).error;

/** A redis-server of the test's own, on a free loopback port. */
export async function startRedis(): Promise<{ url: string; server: ChildProcess; client: Redis }> {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await new Promise((resolve) => probe.close(resolve));

  const server = spawn("redis-server", [
    "--port",
    `${port}`,
    "--bind",
    "127.0.0.1",
    "--save",
    "",
    "--dir",
    scratchFolder(),
  ]);
  await new Promise<void>((resolve, reject) => {
    server.stdout.on("data", (line) => /Ready to accept/.test(line) && resolve());
    server.on("exit", () => reject(new Error("redis-server did not start")));
  });
  const url = `redis://127.0.0.1:${port}`;
  const client = new Redis(url).on("error", () => {});
  onTestFinished(() => {
    client.disconnect();
    server.kill("SIGKILL");
  });
  return { url, server, client };
}
