import type { EmojiSet } from "./draw/text/emoji.js";
import { readTwemoji } from "./draw/text/twemoji.js";

/**
 * Colour emoji for the Workers build, which leaves them out to stay small. The Node build has them.
 * @example createOgImage({ ...site, emoji: twemoji })
 */
export const twemoji: EmojiSet = { name: "twemoji", read: readTwemoji };
