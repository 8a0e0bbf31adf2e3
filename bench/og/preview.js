import { setTimeout } from "node:timers/promises";
import { median, round, start, verdict } from "../measure.js";
import { newPhoto } from "./inputs.js";
import { request } from "./request.js";

async function timed(url) {
  const started = performance.now();
  await request(url);
  return performance.now() - started;
}

/** As a link preview does: reads a page that nobody has seen, and 150 ms later asks for its photo card. */
export async function preview() {
  const server = start(new URL("server.js", import.meta.url));
  const origin = await server.ask(await newPhoto());
  let id = 1;

  for (const loaderMs of [0, 300]) {
    const times = { first: [], hit: [] };
    const rendersBefore = await server.ask("renders");
    const [warmUps, turns] = [3, 20];
    for (let turn = 0; turn < warmUps + turns; turn++) {
      const page = await request(`${origin}/pages/${(id += 2)}-${loaderMs}`, {
        "User-Agent": "Twitterbot/1.0",
      });
      const [image] = /http[^']*og-image[^']*/.exec(Buffer.concat(page.chunks));
      for (const kind in times) {
        await setTimeout(150);
        const ms = await timed(image);
        if (turn >= warmUps) times[kind].push(ms);
      }
    }
    const [first, hit] = Object.values(times).map(median);
    console.log(
      `       With a loader of ${loaderMs} ms: a new card ${round(first)} ms, a cache hit ${round(hit)} ms`,
    );
    verdict("A new card's time over a hit's", first / hit, "under", 2);
    verdict(
      "Second renders of a page",
      (await server.ask("renders")) - rendersBefore - warmUps - turns,
      "under",
      1,
    );
  }
  server.stop();
}
