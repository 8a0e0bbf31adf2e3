// Serves the built app with gzip, and on request renders a number of pages without the network.
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { gzipSync } from "node:zlib";
import { createRequestHandler } from "react-router";
import { PATH } from "./app/shop.js";
import * as build from "./build/server/index.js";

const handler = createRequestHandler(build, "production");
const render = async () => (await handler(new Request(`https://shop.example${PATH}`))).text();

// The built app adds its rendering time and its count of calls to these totals.
globalThis.totals = { rendering: 0, calls: 0 };

const server = createServer(async ({ url }, response) => {
  const isScript = url.startsWith("/assets/");
  if (!isScript && url !== PATH) return response.writeHead(204).end();
  const body = isScript
    ? readFileSync(`${import.meta.dirname}/build/client${url}`)
    : await render();
  response.setHeader("Content-Type", isScript ? "text/javascript" : "text/html");
  response.setHeader("Content-Encoding", "gzip");
  response.end(gzipSync(body));
});
server.listen(0, "127.0.0.1", () => process.send({ port: server.address().port }));

process.on("message", async (pages) => {
  globalThis.totals = { rendering: 0, calls: 0 };
  const before = process.cpuUsage();
  for (let page = 0; page < pages; page++) await render();
  const { user, system } = process.cpuUsage(before);
  process.send({ cpu: user + system, ...globalThis.totals });
});
