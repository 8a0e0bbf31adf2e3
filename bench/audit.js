// Audits 5,000 and 50,000 linked local pages of about 30 kB, each with a share image of its own.
import "./on-node-22.js";
import { execFile } from "node:child_process";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { getProductSeo, getSeoMeta } from "@masthead/seo";
import { createSitemap } from "@masthead/seo/server";
import sharp from "sharp";
import { printMachine, verdict } from "./measure.js";
import { newPhoto } from "./og/inputs.js";

let size = 0;
const picture = await sharp(await newPhoto())
  .resize(1200, 630)
  .blur(8)
  .jpeg()
  .toBuffer();
const pathOf = (id) => (id % size ? `/products/${id % size}` : "/");
const server = createServer();
await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
const origin = `http://127.0.0.1:${server.address().port}`;
const sitemap = createSitemap({
  origin,
  sources: { pages: () => Array.from({ length: size }, (_, id) => pathOf(id)) },
});

function html({ title, rel, href, name, property, content, "script:ld+json": graph }) {
  if (graph) return `<script type="application/ld+json">${JSON.stringify(graph)}</script>`;
  if (title) return `<title>${title}</title>`;
  return rel
    ? `<link rel="${rel}" href="${href}">`
    : `<meta ${name ? "name" : "property"}="${name ?? property}" content="${content}">`;
}

function headOf(id) {
  const product = {
    title: `Beanie ${id}`,
    description: "A ribbed merino hat.",
    url: pathOf(id),
    image: `/pictures/${id}.jpg`,
    price: 48,
    currency: "EUR",
  };
  return getSeoMeta({ origin, siteName: "Northwind" }, getProductSeo(product)).map(html).join("");
}

let heads = [];
const TEXT = "Knitted for cold mornings. ".repeat(23);

function pageOf(id) {
  const tiles = Array.from(
    { length: 40 },
    (_, step) =>
      `<li class="tile"><a href="${pathOf(id + step * step)}"><img src="/pictures/tile.jpg" alt=""><h2>Beanie</h2></a><p>${TEXT}</p></li>`,
  );
  return `<!doctype html><html lang="en"><head><meta name="viewport" content="width=device-width">${heads[id]}</head><body><h1>Beanie</h1><ul>${tiles.join("")}</ul></body></html>`;
}

server.on("request", async ({ url }, response) => {
  const id = /^\/(?:products\/(\d+))?$/.exec(url);
  if (id) response.setHeader("Content-Type", "text/html").end(pageOf(Number(id[1] ?? 0)));
  else if (url.startsWith("/sitemap.xml"))
    response.end(await (await sitemap({ request: new Request(origin + url) })).text());
  else if (url.startsWith("/pictures/")) response.end(picture);
  else response.writeHead(404).end();
});

const bin = fileURLToPath(new URL("../packages/seo/bin/masthead.js", import.meta.url));
const reportMemory =
  'data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))';

async function measure(pages) {
  size = pages;
  heads = Array.from({ length: size }, (_, id) => headOf(id));
  const args = ["--import", reportMemory, bin, "audit", origin, "--json", "--max-pages", "100000"];
  const started = performance.now();
  const { stdout, stderr } = await promisify(execFile)(process.execPath, args);
  const seconds = (performance.now() - started) / 1000;
  const result = JSON.parse(stdout);
  if (result.pages !== pages || result.findings.length || result.unchecked.length)
    throw new Error(`Unexpected result: ${stdout.slice(0, 500)}`);
  return { pages, seconds, MB: (Number(stderr) * 1024) / 1e6 };
}

printMachine();
const small = await measure(5000);
verdict("Seconds for 5,000 pages", small.seconds, "under", 30);
verdict("Peak MB", small.MB, "under", 300);
const large = await measure(50_000);
server.close();
console.table([small, large]);
verdict("Time for ten times the pages", large.seconds / small.seconds, "under", 11);
