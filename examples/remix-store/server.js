import { fileURLToPath } from "node:url";
import { createRequestHandler } from "@remix-run/express";
import express from "express";

// React picks its build when it is first imported.
process.env.NODE_ENV ??= "production";
const build = await import("./build/server/index.js");
const port = Number(process.env.PORT ?? 3000);

process.env.ORIGIN ??= `http://localhost:${port}`;

const app = express().disable("x-powered-by");
app.use(
  express.static(fileURLToPath(new URL("build/client", import.meta.url)), {
    maxAge: "1h",
    redirect: false,
  }),
);
app.use(createRequestHandler({ build }));

app.listen(port, () => {
  const paths = [
    "/",
    "/products/harbour-beanie",
    "/collections/knitwear?page=2",
    "/fr",
    "/previews",
    "/og-image",
    "/sitemap.xml",
    "/feed.xml",
    "/products.xml",
  ];
  console.log(
    `Northwind is running. Try:\n${paths.map((path) => `  http://localhost:${port}${path}`).join("\n")}`,
  );
});
