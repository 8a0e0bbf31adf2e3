import { averageColour, contrast, isDark, mix, shade, standOut, toneOf } from "./colour.js";
import { DEFAULT_THEME, type Theme } from "./theme.js";

/** The colours of the built-in templates. Those that a theme states are kept as they are. */
export interface Palette extends Pick<Theme, "background" | "foreground" | "accent"> {
  /** For descriptions and bylines. */
  muted: string;
  /** The accent, adjusted until it is readable as text. */
  accentText: string;
  /** For solid shapes: the accent, or a shade of it if it would be lost on the background. */
  solid: string;
  /** For text on `solid`. */
  onSolid: string;
  /** `solid` as one plain colour, for translucent shapes. */
  ornament: string;
  /** The background as one plain colour. */
  paper: string;
  /** A little off the background. */
  tint: string;
  /** For a dark cut-out, and for a light one. */
  backdrops: [string, string];
}

/** The most of the ornament's colour that a look may lay under text. */
export const WASH = 0.14;

/**
 * The grey accents of a theme that has a logo and no colour. The default accent might clash with
 * the logo.
 */
const BESIDE_A_LOGO = { light: "#33363d", dark: "#c9ccd3" };

export function inkOn(ground: string): string {
  return isDark(ground) ? "#ffffff" : standOut(DEFAULT_THEME.foreground, ground, 7);
}

/** @param given What the app stated of `theme`. */
export function paletteOf(theme: Theme, given: Partial<Theme>): Palette {
  const { foreground } = theme;
  const accent = given.accent ?? chooseAccent(theme, given);
  const background = given.background ?? chooseBackground(theme, accent);
  const [ground, text, bright] = [background, foreground, accent].map(averageColour);
  const stated = { background, foreground, accent };
  if (!ground || !text || !bright)
    return {
      ...stated,
      muted: foreground,
      accentText: given.accent ?? foreground,
      solid: accent,
      onSolid: bright ? inkOn(bright) : foreground,
      ornament: bright ?? "#888888",
      paper: ground ?? "#888888",
      tint: "#8882",
      backdrops: ["#e8e6e3", "#44474e"],
    };

  const ornament = visibleOn(ground, bright);
  const tint = mix(ground, ornament, WASH);
  const readable = (colour: string): string => standOut(standOut(colour, tint, 4.5), ground, 4.5);
  // A very faint accent is not adjusted for text, because yellow would turn muddy and black a dull
  // grey. The foreground is used instead.
  const isTooFaint = contrast(bright, ground) < 2;
  return {
    ...stated,
    muted: readable(mix(ground, text, 0.76)),
    accentText: readable(isTooFaint || isVivid(ground, given) ? text : bright),
    solid: ornament === bright ? accent : ornament,
    onSolid: inkOn(ornament),
    ornament,
    paper: ground,
    tint,
    backdrops: isDark(ground)
      ? [mix(ground, "#fff", 0.72), standOut(tint, "#fff", 4.5)]
      : [standOut(tint, "#000", 10), standOut(mix(text, bright, 0.35), "#fff", 6)],
  };
}

/** The colour, or if it is too like the ground, a lighter or darker one of its hue. */
function visibleOn(ground: string, colour: string): string {
  if (contrast(colour, ground) >= 1.2) return colour;
  const { lightness } = toneOf(ground);
  const { chroma } = toneOf(colour);
  const step = isDark(ground) ? 0.3 : -0.16;
  return shade(colour, lightness + step, Math.max(chroma, Math.min(3 * chroma, 0.1)));
}

/** Whether a strong background is the site's one colour. */
function isVivid(ground: string, given: Partial<Theme>): boolean {
  const { lightness, chroma } = toneOf(ground);
  return !given.accent && lightness > 0.42 && (lightness < 0.8 || chroma > 0.1);
}

/** A second tone of the background, if that is the site's colour. */
function chooseAccent(theme: Theme, given: Partial<Theme>): string {
  const ground = averageColour(theme.background);
  if (!ground) return theme.accent;
  const dark = isDark(ground);
  if (!given.background) {
    if (theme.logo) return BESIDE_A_LOGO[dark ? "dark" : "light"];
    return dark ? shade(theme.accent, 0.68, 0.17) : theme.accent;
  }
  const { lightness, chroma } = toneOf(ground);
  // A strong colour leaves text little contrast to spare, so its second tone moves away from the text.
  if (isVivid(ground, given))
    return dark ? shade(ground, lightness - 0.2, chroma) : mix(ground, "#fff", 0.8);
  return shade(ground, dark ? 0.76 : 0.5, Math.min(3 * chroma, 0.14));
}

/** Nearly white or nearly black, with a trace of the site's colour. */
function chooseBackground({ background }: Theme, accent: string): string {
  const bright = averageColour(accent);
  if (!bright || accent === DEFAULT_THEME.accent) return background;
  const { chroma } = toneOf(bright);
  return isDark(background)
    ? shade(bright, 0.19, Math.min(chroma / 6, 0.016))
    : shade(bright, 0.982, Math.min(chroma / 6, 0.008));
}
