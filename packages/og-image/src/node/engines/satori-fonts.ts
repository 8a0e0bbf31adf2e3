import type { Font, FontWeight } from "satori";
import type { PreparedText } from "../../draw/text/prepare-text.js";

/**
 * Static instances of variable fonts, by file and then by weight. They are kept because satori
 * reuses a parsed font only when given the same buffer.
 */
const instances = new WeakMap<Uint8Array, Map<number, Uint8Array>>();

/** satori draws a variable font at its default weight alone, so it gets a static one for each weight in use. */
export async function satoriFonts({ faces, weights }: PreparedText): Promise<Font[]> {
  const fonts: Font[] = [];
  for (const { name, style, source, weight: own = 400, isVariable } of faces) {
    for (const weight of isVariable ? new Set(weights) : [own]) {
      const data = isVariable ? await instanceOf(source, weight) : source;
      fonts.push({ name, style, weight: weight as FontWeight, data: data as Buffer });
    }
  }
  return fonts;
}

async function instanceOf(source: Uint8Array, weight: number): Promise<Uint8Array> {
  const known = instances.get(source) ?? new Map<number, Uint8Array>();
  instances.set(source, known);
  if (!known.has(weight)) {
    const { pinWeight } = await import("../fonts/pin-weight.js");
    known.set(weight, await pinWeight(source, weight));
  }
  return known.get(weight) as Uint8Array;
}
