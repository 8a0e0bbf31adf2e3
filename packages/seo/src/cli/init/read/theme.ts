import type { App } from "../project/app.js";
import type { Draft } from "../project/draft.js";
import { metaValues } from "./head-values.js";
import type { Manifest } from "./manifest.js";
import { isKnown } from "./search.js";

/** What the cards can take from the app. */
export interface CardTheme {
  background?: string;
  accent?: string;
  logo?: string;
}

/** Channels that differ by less than this make a grey. */
const LEAST_CHROMA = 16;
/** A grey whose channels are all below this is near black. */
const DARK = 64;
const OTHER_COLOUR = /^(rgb|hsl|oklch)\(|^(?!white|black|gr[ae]y|transparent)[a-z]+$/i;

export function readTheme(draft: Draft, app: App, manifest?: Manifest): CardTheme {
  const tagged = new Set(metaValues(draft, app, "theme-color").map(({ text }) => text));
  // Several `theme-color` values are for light and dark mode, so the tag is used only if there is
  // one.
  const colours = [manifest?.themeColor, ...(tagged.size === 1 ? tagged : [])];
  const coloured = colours
    .map((colour) => (colour && isKnown(colour) ? roleOf(colour) : undefined))
    .find(Boolean);
  return { ...coloured, ...(manifest?.icon && { logo: manifest.icon }) };
}

/**
 * How cards use a theme colour: a real colour as the accent, and near black as the background.
 * White and grey are generators' defaults, and are ignored.
 */
function roleOf(colour: string): CardTheme | undefined {
  const channels = hexChannels(colour);
  if (!channels) return OTHER_COLOUR.test(colour) ? { accent: colour } : undefined;
  const brightest = Math.max(...channels);
  if (brightest - Math.min(...channels) >= LEAST_CHROMA) return { accent: colour };
  return brightest < DARK ? { background: colour } : undefined;
}

function hexChannels(colour: string): number[] | undefined {
  const digits = /^#([\da-f]{3}|[\da-f]{6})$/i.exec(colour)?.[1];
  const pairs = digits?.length === 3 ? digits.replace(/./g, "$&$&") : digits;
  return pairs?.match(/../g)?.map((pair) => parseInt(pair, 16));
}
