// A Remix request handler on loopback with the image route, pages that name cards, and a bare route.
import { createServer } from "node:http";
import { monitorEventLoopDelay } from "node:perf_hooks";
import { setTimeout } from "node:timers/promises";
import { createOgImage } from "@masthead/og-image";
import { getSeoMeta } from "@masthead/seo";
import { setSeoHeaders } from "@masthead/seo/server";
import { createRequestHandler } from "@remix-run/node";
import { createRequestListener } from "@remix-run/node-fetch-server";

const photo = await new Promise((resolve) => process.once("message", resolve));
const server = createServer();
await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
const origin = `http://127.0.0.1:${server.address().port}`;
const og = createOgImage({ origin });
let bare;

let renders = 0;

/** Every other page has a photo. In `/pages/7-300`, the loader takes 300 ms. */
async function page({ request, params }) {
  renders++;
  const [id, loaderMs] = params.id.split("-").map(Number);
  if (loaderMs) await setTimeout(loaderMs);
  const { pathname } = new URL(request.url);
  const seo = {
    origin,
    url: pathname,
    title: `Merino beanie number ${id}`,
    siteName: "Northwind",
    media: id % 2 ? `/photo?${id}` : null,
    shareImage: { template: "product" },
  };
  const matches = [{ pathname, params, route: { id: "root", handle: { seo } } }];
  const headers = new Headers({ "Content-Type": "text/html" });
  const staticHandlerContext = { location: { pathname, search: "" }, matches, loaderData: {} };
  setSeoHeaders(headers, { staticHandlerContext }, { request, og });

  const tags = getSeoMeta(seo);
  const head = tags
    .filter(({ content }) => content)
    .map(
      ({ name, property, content }) =>
        `<meta ${name ? "name" : "property"}="${name ?? property}" content='${content}'>`,
    );
  return new Response(`<html><head>${head.join("")}</head></html>`, { headers });
}

const loaders = {
  "og-image": og.loader,
  "pages/:id": page,
  photo: () => new Response(photo),
  bare: () =>
    new Response(bare, {
      headers: { "Content-Type": "image/jpeg", "Content-Length": `${bare.length}` },
    }),
};
const routes = Object.fromEntries(
  Object.entries(loaders).map(([path, loader]) => [path, { id: path, path, module: { loader } }]),
);
const handler = createRequestHandler({ routes, entry: { module: {} }, future: {} }, "production");
server.on(
  "request",
  createRequestListener((request) => handler(request)),
);

const delay = monitorEventLoopDelay({ resolution: 1 });
process.on("message", (message) => {
  if (message === "renders") return process.send(renders);
  if (message === "watch") delay.enable();
  else if (message !== "delay") bare = message;
  process.send(delay.percentile(99) / 1e6);
});
process.send(origin);
