import { clampChroma, formatHex, interpolate, oklch, parse, wcagContrast } from "culori";

/** These are valid, and what they come to is left to the engine. */
const OPAQUE_FUNCTION = /\b(color-mix|url)\(/i;

const GRADIENT_WORD =
  /^(to|at|in|from|top|right|bottom|left|center|circle|ellipse|(closest|farthest)-(side|corner)|ok(lab|lch)|lab|lch|hsl|hwb|srgb(-linear)?|shorter|longer|increasing|decreasing|hue|[-+.\d].*)$/i;

/** A CSS colour, or a gradient's colours, over white. `null` if they cannot be worked out, and nothing if one is mistyped. */
export function coloursOf(css: string): string[] | null | undefined {
  if (OPAQUE_FUNCTION.test(css)) return null;
  const stops = /-gradient\(/i.test(css)
    ? css
        .replace(/[\w-]+-gradient\(/gi, "")
        .match(/[\w-]+\([^)]*\)|[^\s,()]+/g)
        ?.filter((word) => !GRADIENT_WORD.test(word))
    : [css.trim()];
  const colours = stops?.map(flatten) ?? [];
  return !colours.length || colours.includes(undefined) ? undefined : (colours as string[]);
}

/** Whether it is one known colour, and so no gradient. */
export function isPlainColour(css: string): boolean {
  return coloursOf(css)?.length === 1;
}

export function averageColour(css: string): string | undefined {
  return coloursOf(css)?.reduce((mean, colour, index) => mix(mean, colour, 1 / (index + 1)));
}

function flatten(css: string): string | undefined {
  const colour = parse(css.toLowerCase());
  return colour && mix("#fff", formatHex(colour), colour.alpha ?? 1);
}

/** @param share Of the second colour, from 0 to 1. */
export function mix(first: string, second: string, share: number): string {
  return formatHex(interpolate([first, second])(share));
}

/** WCAG's ratio, from 1 to 21. */
export function contrast(first: string, second: string): number {
  return wcagContrast(first, second);
}

export function isDark(colour: string): boolean {
  return contrast(colour, "#fff") > contrast(colour, "#000");
}

/** The colour, moved towards black or white until it stands out from `ground` by `ratio`. */
export function standOut(colour: string, ground: string, ratio: number): string {
  const end = isDark(ground) ? "#fff" : "#000";
  let moved = colour;
  for (let step = 1; step <= 10 && contrast(moved, ground) < ratio; step++)
    moved = mix(colour, end, step / 10);
  return moved;
}

/** A colour's lightness, from 0 to 1, and its chroma, from 0 for grey to about 0.3, as OKLCH has them. */
export function toneOf(colour: string): { lightness: number; chroma: number } {
  const { l = 0, c = 0 } = oklch(colour) ?? {};
  return { lightness: l, chroma: c };
}

/** A colour of the same hue in another tone, with as much of that chroma as a screen can show. */
export function shade(colour: string, lightness: number, chroma: number): string {
  const hue = oklch(colour)?.h;
  return formatHex(clampChroma({ mode: "oklch", l: lightness, c: chroma, h: hue }, "oklch"));
}

/** @param colour In the form `#rrggbb`. */
export function translucent(colour: string, opacity: number): string {
  const channels = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
  return `rgba(${channels.join()},${opacity})`;
}
