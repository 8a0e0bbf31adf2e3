import { median, residentMb, start, verdict } from "../measure.js";
import { newPhoto } from "./inputs.js";
import { request } from "./request.js";

/** Runs `task` `count` times, `width` at once, and gives the rate per second. */
async function run(count, width, task) {
  let next = 0;
  const started = performance.now();
  await Promise.all(
    Array.from({ length: width }, async () => {
      while (next < count) await task(next++);
    }),
  );
  return (count * 1000) / (performance.now() - started);
}

export async function load() {
  const photo = await newPhoto();
  const launched = performance.now();
  const server = start(new URL("server.js", import.meta.url));
  const origin = await server.ask(photo);
  const card = (id) => `${origin}/og-image?path=%2Fpages%2F${id}`;
  const first = await request(card(1));
  verdict(
    "Seconds from launching the server to its first photo card",
    (performance.now() - launched) / 1000,
    "under",
    1.5,
  );

  await server.ask("watch");
  const memory = [];
  const rate = await run(5000, 8, async (index) => {
    if (!(await request(card(index + 2))).timing.includes("miss"))
      throw new Error("The card was not drawn");
    if (index % 100 === 99) memory.push(residentMb(server.pid));
  });
  verdict(
    "Event-loop delay at p99 in ms, over 5,000 different cards",
    await server.ask("delay"),
    "under",
    20,
  );
  const fifths = [0, 1, 2, 3, 4].map((fifth) => median(memory.slice(fifth * 10, fifth * 10 + 10)));
  console.log(
    `       ${Math.round(rate)} cards a second. Median MB in each thousand: ${fifths.join(", ")}`,
  );
  verdict("Most resident MB of server and workers", Math.max(...memory), "under", 600);
  verdict(
    "Memory in the last thousand over that in the third",
    fifths[4] / fifths[2],
    "under",
    1.1,
  );

  // Last, since this flood leaves the server with a larger heap for a while, whichever route it is for.
  const [hit] = /http[^']*og-image[^']*/.exec(
    Buffer.concat((await request(`${origin}/pages/1`)).chunks),
  );
  await request(hit);
  if (!(await request(hit)).timing.includes("hit")) throw new Error("The card was not cached");
  await server.ask(Buffer.concat(first.chunks));
  const rates = { hit: [], bare: [] };
  for (let turn = 0; turn < 9; turn++) {
    rates.hit.push(await run(2000, 16, () => request(hit)));
    rates.bare.push(await run(2000, 16, () => request(`${origin}/bare`)));
  }
  console.log(
    `       Requests a second: ${Math.round(median(rates.hit))} cached, ${Math.round(median(rates.bare))} bare`,
  );
  verdict(
    "A cache hit's share of a bare route's throughput",
    median(rates.hit) / median(rates.bare),
    "at least",
    0.8,
  );

  server.stop();
}
