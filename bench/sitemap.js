// Writes whole catalogues: the index and every part. Each run has a process of its own, for its peak memory.
import "./on-node-22.js";
import { createRequire } from "node:module";
import { Readable, Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { median, printMachine, round, start, verdict } from "./measure.js";

const PEER = `sitemap ${createRequire(import.meta.url)("sitemap/package.json").version}`;

const origin = "https://shop.example";
const row = (index) => ({
  url: `/products/merino-beanie-${index}`,
  lastmod: new Date(1.7e12 + index * 1000).toISOString(),
});

function* rows(count) {
  for (let index = 0; index < count; index++) yield row(index);
}

/** Counts the entries that pass, so that no contender can skip any. */
function counter(total) {
  return new Writable({
    write(chunk, _, done) {
      const bytes = Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
      for (let at = bytes.indexOf("</url>"); at >= 0; at = bytes.indexOf("</url>", at + 6))
        total.entries++;
      done();
    },
  });
}

async function masthead(products) {
  const { createSitemap } = await import("@masthead/seo/server");
  // Node loads its Fetch classes on first use. Loading code is not timed, for any contender.
  await new Response(new Request(origin).url).text();
  return async (count, total) => {
    const loader = createSitemap({ origin, sources: { products: products(count) } });
    const get = (url) => loader({ request: new Request(url) });
    const index = await (await get(`${origin}/sitemap.xml`)).text();
    for (const [, url] of index.matchAll(/<loc>(.*?)<\/loc>/g))
      await pipeline((await get(url.replaceAll("&amp;", "&"))).body, counter(total));
  };
}

const CONTENDERS = {
  "Masthead, count and page": () =>
    masthead((count) => ({
      count,
      page: ({ offset, limit }) => Array.from({ length: limit }, (_, index) => row(offset + index)),
    })),
  "Masthead, cursor": () =>
    masthead((count) => ({
      fromCursor({ cursor = "0", limit }) {
        const [start, end] = [Number(cursor), Math.min(Number(cursor) + limit, count)];
        const entries = Array.from({ length: end - start }, (_, index) => row(start + index));
        return { entries, nextCursor: end < count ? end : null };
      },
    })),
  "Masthead, iterable": () => masthead((count) => () => rows(count)),
  async [PEER]() {
    const { SitemapAndIndexStream, SitemapStream } = await import("sitemap");
    return (count, total) => {
      const index = new SitemapAndIndexStream({
        limit: 50_000,
        getSitemapStream(part) {
          const stream = new SitemapStream({ hostname: origin });
          return [`${origin}/sitemap-${part}.xml`, stream, stream.pipe(counter(total))];
        },
      });
      return pipeline(Readable.from(rows(count)), index, counter(total));
    };
  },
};

if (process.send) {
  const [name, count] = [process.argv[2], Number(process.argv[3])];
  const write = await CONTENDERS[name]();
  const total = { entries: 0 };
  const started = performance.now();
  await write(count, total);
  if (total.entries !== count) throw new Error(`${name} wrote ${total.entries} of ${count}`);
  process.send(
    { ms: performance.now() - started, MB: (process.resourceUsage().maxRSS * 1024) / 1e6 },
    () => process.disconnect(),
  );
} else {
  printMachine();
  const results = [];
  for (const addresses of [100_000, 1_000_000]) {
    const runs = Object.fromEntries(Object.keys(CONTENDERS).map((name) => [name, []]));
    for (let turn = 0; turn < 3; turn++) {
      for (const name in runs)
        runs[name].push(await start(new URL(import.meta.url), [name, addresses]).next());
    }
    for (const [name, all] of Object.entries(runs)) {
      results.push({
        addresses,
        name,
        ms: round(median(all.map(({ ms }) => ms)), 0),
        MB: round(Math.max(...all.map(({ MB }) => MB)), 0),
      });
    }
  }
  console.table(results);
  const [small, smallCursor, , smallPeer, large, largeCursor, , largePeer] = results;
  verdict(`Times as fast as ${PEER} at 100,000`, smallPeer.ms / small.ms, "at least", 2);
  verdict(`Times as fast as ${PEER} at 1,000,000`, largePeer.ms / large.ms, "at least", 2);
  verdict("Time for ten times the addresses", large.ms / small.ms, "under", 11);
  verdict("The same with cursors", largeCursor.ms / smallCursor.ms, "under", 11);
  verdict("Peak MB", large.MB, "under", 150);
}
