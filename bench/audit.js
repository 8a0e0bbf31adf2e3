// Audits 5,000 linked local pages of about 30 kB, each with a share image of its own.
import { createServer } from "node:http";
import { getProductSeo, getSeoMeta } from "@masthead/seo";
import { createSitemap } from "@masthead/seo/server";
import sharp from "sharp";
import { printMachine, verdict } from "./measure.js";
import { newPhoto } from "./og/inputs.js";
import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

const PAGES = 5000;
const picture = await sharp(await newPhoto())
  .resize(1200, 630)
  .blur(8)
  .jpeg()
  .toBuffer();
const pathOf = (id) => (id % PAGES ? `/products/${id % PAGES}` : "/");
const server = createServer();
await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
const origin = `http://127.0.0.1:${server.address().port}`;
const sitemap = createSitemap({
  origin,
  sources: { pages: Array.from({ length: PAGES }, (_, id) => pathOf(id)) },
});

function html({ title, rel, href, name, property, content, "script:ld+json": graph }) {
  if (graph) return `<script type="application/ld+json">${JSON.stringify(graph)}</script>`;
  if (title) return `<title>${title}</title>`;
  return rel
    ? `<link rel="${rel}" href="${href}">`
    : `<meta ${name ? "name" : "property"}="${name ?? property}" content="${content}">`;
}

const pages = new Map(
  Array.from({ length: PAGES }, (_, id) => {
    const product = {
      title: `Beanie ${id}`,
      description: "A ribbed merino hat.",
      url: pathOf(id),
      image: `/pictures/${id}.jpg`,
      price: 48,
      currency: "EUR",
    };
    const head = getSeoMeta({ origin, siteName: "Northwind" }, getProductSeo(product))
      .map(html)
      .join("");
    const tiles = Array.from(
      { length: 40 },
      (_, step) =>
        `<li class="tile"><a href="${pathOf(id + step * step)}"><img src="/t.jpg" alt=""><h2>Beanie</h2></a><p>${"Knitted for cold mornings. ".repeat(23)}</p></li>`,
    );
    return [
      pathOf(id),
      Buffer.from(
        `<!doctype html><html><head>${head}</head><body><ul>${tiles.join("")}</ul></body></html>`,
      ),
    ];
  }),
);

server.on("request", async ({ url }, response) => {
  if (pages.has(url)) response.setHeader("Content-Type", "text/html").end(pages.get(url));
  else if (url === "/sitemap.xml")
    response.end(await (await sitemap({ request: new Request(origin + url) })).text());
  else if (url.startsWith("/pictures/")) response.end(picture);
  else response.writeHead(404).end();
});

printMachine();
const bin = fileURLToPath(new URL("../packages/seo/bin/masthead.js", import.meta.url));
const reportMemory =
  'data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))';
const started = performance.now();
const { stdout, stderr } = await promisify(execFile)(process.execPath, [
  "--import",
  reportMemory,
  bin,
  "audit",
  origin,
  "--json",
]);
const seconds = (performance.now() - started) / 1000;
server.close();

const result = JSON.parse(stdout);
if (result.pages !== PAGES || result.findings.length)
  throw new Error(`Unexpected result: ${stdout.slice(0, 500)}`);
verdict(`Seconds for ${PAGES} pages`, seconds, "under", 30);
verdict("Peak MB", (Number(stderr) * 1024) / 1e6, "under", 300);
