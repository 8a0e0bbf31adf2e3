// A server that imports its build, as a host's own entry does, so that it can be traced or bundled.
// The host's CDN would serve the photo.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { createRequestListener } from "@remix-run/node-fetch-server";
import { createRequestHandler } from "react-router";
import * as build from "./build/server/index.js";

const handle = createRequestHandler(build, "production");

createServer(
  createRequestListener(async (request) =>
    request.url.endsWith("/photo.png")
      ? new Response(await readFile(process.env.PHOTO))
      : handle(request),
  ),
).listen(process.env.PORT);
