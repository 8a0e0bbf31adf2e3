import type { App } from "../app.js";
import type { Draft } from "../draft.js";
import { metaValues } from "./head-values.js";
import type { Manifest } from "./manifest.js";
import { isKnown } from "./search.js";

/** What the cards can take from the app. */
export interface CardTheme {
  background?: string;
  accent?: string;
  logo?: string;
}

/** Channels that differ by less than this make a grey. One with none above the second is near black. */
const LEAST_CHROMA = 16;
const DARK = 64;

export function readTheme(draft: Draft, app: App, manifest?: Manifest): CardTheme {
  const tagged = new Set(metaValues(draft, app, "theme-color").map(({ text }) => text));
  // Several are those of a light and a dark mode.
  const colours = [manifest?.themeColor, ...(tagged.size === 1 ? tagged : [])];
  const [coloured] = colours.flatMap((colour) => (colour && isKnown(colour) && use(colour)) || []);
  return { ...coloured, ...(manifest?.icon && { logo: manifest.icon }) };
}

/** White and grey are what generators write, and say nothing of a brand. */
function use(colour: string): CardTheme | undefined {
  const digits = /^#([\da-f]{3}|[\da-f]{6})$/i.exec(colour)?.[1];
  if (!digits)
    return /^(rgb|hsl|oklch)\(|^(?!white|black|gr[ae]y|transparent)[a-z]+$/i.test(colour)
      ? { accent: colour }
      : undefined;
  const pairs =
    digits.length === 3 ? [...digits].map((digit) => digit + digit) : digits.match(/../g);
  const channels = (pairs ?? []).map((pair) => parseInt(pair, 16));
  const brightest = Math.max(...channels);
  if (brightest - Math.min(...channels) >= LEAST_CHROMA) return { accent: colour };
  return brightest < DARK ? { background: colour } : undefined;
}
