/**
 * Colour emoji for cards on Cloudflare Workers.
 * @packageDocumentation
 */

import type { EmojiSet } from "./draw/text/emoji.js";
import { readTwemoji } from "./draw/text/twemoji.js";

/**
 * The Twemoji set, for the `emoji` option on Workers. The Workers entry leaves emoji out to stay
 * small, while the Node entry has them built in.
 * @example const og = createOgImage({ ...site, emoji: twemoji });
 */
export const twemoji: EmojiSet = { name: "twemoji", read: readTwemoji };
