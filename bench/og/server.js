// A Remix request handler on loopback with the image route, pages that name cards, and a bare route.
import { createServer } from "node:http";
import { monitorEventLoopDelay } from "node:perf_hooks";
import { createOgImage } from "@masthead/og-image";
import { getSeoMeta } from "@masthead/seo";
import { createRequestHandler } from "@remix-run/node";
import { createRequestListener } from "@remix-run/node-fetch-server";

const photo = await new Promise((resolve) => process.once("message", resolve));
const server = createServer();
await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
const origin = `http://127.0.0.1:${server.address().port}`;
const og = createOgImage({ origin });
let bare;

/** Every other page has a photo. */
function page({ params: { id } }) {
  const tags = getSeoMeta({
    origin,
    url: `/pages/${id}`,
    title: `Merino beanie number ${id}`,
    siteName: "Northwind",
    media: id % 2 ? `/photo?${id}` : null,
    shareImage: { template: "product" },
  });
  const head = tags
    .filter(({ content }) => content)
    .map(
      ({ name, property, content }) =>
        `<meta ${name ? "name" : "property"}="${name ?? property}" content='${content}'>`,
    );
  return new Response(`<html><head>${head.join("")}</head></html>`, {
    headers: { "Content-Type": "text/html" },
  });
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
  if (message === "watch") delay.enable();
  else if (message !== "delay") bare = message;
  process.send(delay.percentile(99) / 1e6);
});
process.send(origin);
