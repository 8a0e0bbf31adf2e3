import { randomBytes, randomInt } from "node:crypto";
import sharp from "sharp";

const WORDS =
  "merino harbour kettle canvas enamel winter ribbed waxed morning trail ochre lantern copper field woven alpine".split(
    " ",
  );
const phrase = (length) => Array.from({ length }, () => WORDS[randomInt(WORDS.length)]).join(" ");

export const newText = () => ({ title: `${phrase(5)} ${randomInt(1e6)}`, description: phrase(14) });

/** A 1600×2000 JPEG of enlarged noise, which weighs about what a product photo does. */
export function newPhoto() {
  const raw = { width: 120, height: 150, channels: 3 };
  return sharp(randomBytes(120 * 150 * 3), { raw })
    .resize(1600, 2000)
    .jpeg({ quality: 80 })
    .toBuffer();
}
