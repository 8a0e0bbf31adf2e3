import { averageColour, coloursOf, contrast, isDark, mix, standOut } from "./colour.js";
import { DEFAULT_THEME, type Theme } from "./theme.js";

const DARK_BACKGROUND = "#16181d";

/** Fills in a theme. A mistyped colour is reported, and taken as not given. */
export function completeTheme(given: Partial<Theme>, report: (error: Error) => void): Theme {
  const [background, foreground, accent] = (["background", "foreground", "accent"] as const).map(
    (name) => {
      const css = given[name];
      if (css === undefined || coloursOf(css) !== undefined) return css;
      report(
        new Error(`theme.${name} ${JSON.stringify(css)} is no CSS colour, so the default is used`),
      );
    },
  );
  const text = foreground && averageColour(foreground);
  const ground = background ?? (text && !isDark(text) ? DARK_BACKGROUND : DEFAULT_THEME.background);
  const mean = averageColour(ground) ?? DEFAULT_THEME.background;
  const ink = isDark(mean) ? "#ffffff" : standOut(DEFAULT_THEME.foreground, mean, 7);
  if (!foreground && coloursOf(ground)?.some((stop) => contrast(stop, ink) < 3))
    report(
      new Error(
        "theme.background is both light and dark, so no text can be read on all of it. Narrow the gradient, or set theme.foreground.",
      ),
    );
  return {
    ...DEFAULT_THEME,
    ...given,
    background: ground,
    foreground: foreground ?? ink,
    // The default accent would clash with a brand's colour, so that gets a shade of its own.
    accent:
      accent ?? (background ? standOut(mix(mean, ink, 0.8), mean, 4.5) : DEFAULT_THEME.accent),
  };
}

/** The shades that the built-in templates take from a theme. */
export interface Palette {
  /** For descriptions and bylines. */
  muted: string;
  /** The accent, as far as it can be read as text. */
  accentText: string;
  /** A little off the background. */
  tint: string;
  /** For a dark cut-out, and for a light one. */
  backdrops: [string, string];
}

export function paletteOf({ background, foreground, accent }: Theme): Palette {
  const [ground, text, bright] = [background, foreground, accent].map(averageColour);
  if (!ground || !text || !bright)
    return {
      muted: foreground,
      accentText: accent,
      tint: "#8882",
      backdrops: ["#e8e6e3", "#44474e"],
    };
  const tint = mix(ground, bright, 0.12);
  const dark = isDark(ground);
  return {
    muted: standOut(mix(ground, text, 0.72), ground, 4.5),
    accentText: standOut(bright, ground, 3),
    tint,
    backdrops: dark
      ? [mix(ground, "#fff", 0.72), standOut(tint, "#fff", 4.5)]
      : [standOut(tint, "#000", 10), standOut(mix(text, bright, 0.35), "#fff", 6)],
  };
}
