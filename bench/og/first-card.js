import { setTimeout } from "node:timers/promises";
import { median, start, verdict } from "../measure.js";
import { newPhoto, newText } from "./inputs.js";

/** A new process imports its library and draws one card with a photo. */
export async function firstCard() {
  const times = { "Masthead (default)": [], "@vercel/og": [] };
  for (let turn = 0; turn < 9; turn++) {
    const photos = [`data:image/jpeg;base64,${(await newPhoto()).toString("base64")}`];
    for (const name in times) {
      const contender = start(new URL("contender.js", import.meta.url), [name]);
      await contender.next();
      const { ms, importMs } = await contender.ask({
        card: "one photo",
        props: { ...newText(), photos },
      });
      times[name].push(importMs + ms);
      contender.stop();
      await setTimeout(100);
    }
  }
  const [ours, theirs] = Object.values(times).map(median);
  console.log(
    `       First card, with the import: ${Math.round(ours)} ms, @vercel/og ${Math.round(theirs)} ms`,
  );
  verdict("@vercel/og's first card over Masthead's", theirs / ours, "at least", 1);
}
