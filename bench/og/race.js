import { mkdirSync, writeFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import sharp from "sharp";
import { median, percentile, residentMb, round, start, verdict } from "../measure.js";
import { CARDS } from "./cards.js";
import { newPhoto, newText } from "./inputs.js";

export function race() {
  return compare(Object.keys(CARDS), [
    ["Masthead (default)", "@vercel/og", [1.7, 1, 8, 15]],
    ["Masthead (Takumi)", "takumi-js", [1, 0.8, 6, 12]],
  ]);
}

/** The same element and fonts go to both classes, and both give a PNG. */
export function imageResponse() {
  return compare(["text", "one photo"], [["Masthead (ImageResponse)", "@vercel/og", [1.4, 3]]]);
}

/**
 * Every contender draws each new card in turn. The last pictures are saved, to be compared by eye.
 * @param pairs Each is a Masthead contender, its peer, and the target speed-up for each card.
 */
async function compare(cards, pairs) {
  const contenders = pairs
    .flatMap(([ours, peer]) => [ours, peer])
    .map((name) => ({
      name,
      ...start(new URL("contender.js", import.meta.url), [name]),
    }));
  await Promise.all(contenders.map(({ next }) => next()));
  const output = new URL("../build/", import.meta.url);
  mkdirSync(output, { recursive: true });
  const rows = [];

  for (const card of cards) {
    const { photos } = CARDS[card];
    const [warmUps, turns] = photos ? [3, 24] : [20, 100];
    const results = new Map(contenders.map(({ name }) => [name, []]));
    for (let turn = 0; turn < warmUps + turns; turn++) {
      const files = await Promise.all(Array.from({ length: photos }, newPhoto));
      const props = {
        ...newText(),
        photos: files.map((file) => `data:image/jpeg;base64,${file.toString("base64")}`),
      };
      contenders.push(contenders.shift());
      for (const { name, ask } of contenders) {
        // Lets the previous contender's collector finish.
        await setTimeout(25);
        const result = await ask({ card, props });
        if (turn >= warmUps) results.get(name).push(result);
      }
    }
    for (const [name, all] of results) {
      const { bytes } = all.at(-1);
      const { width, height, format } = await sharp(bytes).metadata();
      if (width !== 1200 || height !== 630) throw new Error(`${name} drew ${width}×${height}`);
      writeFileSync(new URL(`${`${card} ${name}`.replace(/\W+/g, "-")}.${format}`, output), bytes);
      const times = all.map(({ ms }) => ms);
      const { pid } = contenders.find((contender) => contender.name === name);
      rows.push({
        card,
        name,
        median: round(median(times), 2),
        p95: round(percentile(times, 0.95)),
        kB: Math.round(median(all.map((result) => result.bytes.length)) / 1000),
        MB: residentMb(pid),
      });
    }
  }
  for (const { stop } of contenders) stop();

  console.table(
    rows.toSorted(
      (a, b) => cards.indexOf(a.card) - cards.indexOf(b.card) || a.name.localeCompare(b.name),
    ),
  );
  const time = (card, name) => rows.find((row) => row.card === card && row.name === name).median;
  for (const [ours, peer, targets] of pairs) {
    cards.forEach((card, index) =>
      verdict(
        `${ours} against ${peer}, ${card}`,
        time(card, peer) / time(card, ours),
        "at least",
        targets[index],
      ),
    );
  }
}
