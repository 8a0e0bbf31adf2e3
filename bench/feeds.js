// A product feed's time and memory by its size, and a redirect's look-up by the size of its map.
import "./on-node-22.js";
import { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createProductFeed } from "@masthead/seo/feeds";
import { getCanonicalRedirect } from "@masthead/seo/server";
import { median, printMachine, round, start, verdict } from "./measure.js";

const origin = "https://shop.example";

async function* products(count) {
  for (let index = 0; index < count; index++) {
    yield {
      title: `Merino beanie ${index}`,
      url: `/products/merino-beanie-${index}`,
      description: `<p>Number ${index}. ${"Ribbed wool &amp; a deep cuff. ".repeat(10)}</p>`,
      images: [1, 2, 3].map((photo) => `https://cdn.example/${index}-${photo}.jpg`),
      sku: `BEANIE-${index}`,
      brand: "Northwind",
      price: 48,
      compareAtPrice: index % 4 ? undefined : 60,
      currency: "EUR",
      available: index % 10 > 0,
    };
  }
}

/** Runs in a process of its own, for its peak memory. */
async function writeFeed(count) {
  const loader = createProductFeed({ origin, products: () => products(count) });
  let [items, bytes] = [0, 0];
  const counter = new Writable({
    write(chunk, _, done) {
      items += chunk.toString("latin1").split("</item>").length - 1;
      bytes += chunk.length;
      done();
    },
  });
  const started = performance.now();
  await pipeline((await loader({ request: new Request(`${origin}/products.xml`) })).body, counter);
  if (items !== count) throw new Error(`The feed has ${items} of ${count} items`);
  const ms = performance.now() - started;
  return { ms, bytes, MB: (process.resourceUsage().maxRSS * 1024) / 1e6 };
}

async function measureFeed(count) {
  const runs = [];
  for (let turn = 0; turn < 3; turn++)
    runs.push(await start(new URL(import.meta.url), [count]).next());
  return {
    products: count,
    ms: round(median(runs.map(({ ms }) => ms)), 0),
    "feed, MB": round(runs[0].bytes / 1e6, 0),
    "peak, MB": round(Math.max(...runs.map(({ MB }) => MB)), 0),
  };
}

/** Gives a function that times one turn, in microseconds for each redirect. */
function redirectTimer(size) {
  const entries = Array.from({ length: size }, (_, index) => [`/old/${index}`, `/new/${index}`]);
  const options = { origin, redirects: Object.fromEntries(entries) };
  const requests = Array.from(
    { length: 1000 },
    (_, index) => new Request(`${origin}/old/${(index * 7919) % size}`),
  );
  return () => {
    const started = performance.now();
    for (const request of requests)
      if (getCanonicalRedirect(request, options)?.status !== 301) throw new Error("No redirect");
    return ((performance.now() - started) * 1000) / requests.length;
  };
}

if (process.send) {
  process.send(await writeFeed(Number(process.argv[2])), () => process.disconnect());
} else {
  printMachine();
  const [small, large] = [await measureFeed(10_000), await measureFeed(100_000)];
  console.table([small, large]);

  const maps = [50, 50_000].map((entries) => ({ entries, time: redirectTimer(entries), all: [] }));
  for (let turn = 0; turn < 31; turn++) for (const { time, all } of maps) all.push(time());
  const [few, many] = maps.map(({ entries, all }) => ({
    entries,
    "µs a redirect": round(median(all)),
    "first turn, ms": round(all[0], 0),
  }));
  console.table([few, many]);

  verdict("Peak MB for 100,000 products", large["peak, MB"], "under", 200);
  verdict("Time for ten times the products", large.ms / small.ms, "under", 11);
  const ratio = many["µs a redirect"] / few["µs a redirect"];
  verdict("A look-up in 50,000 entries, against 50", ratio, "under", 1.25);
}
