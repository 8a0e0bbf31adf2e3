import { averageColour, isDark, mix, standOut } from "./colour.js";

/** How the built-in templates look. Colours are CSS colours, and those left out are chosen to suit the rest. */
export interface Theme {
  /** A colour or a gradient. @default "#faf7f2" */
  background: string;
  /** Titles and other text. @default "#1c1917" */
  foreground: string;
  /** The price, labels and the edge. @default "#b4481f" */
  accent: string;
  /** A URL or a data URI, shown beside the site's name, or in its place if it is wide. */
  logo?: string;
  /** The family of one of `fonts`. @default "Inter" */
  font: string;
  /** `centered` keeps everything in the centre square, which chat apps crop to. @default "split" */
  layout?: "split" | "centered";
}

export const DEFAULT_THEME: Theme = {
  background: "#faf7f2",
  foreground: "#1c1917",
  accent: "#b4481f",
  font: "Inter",
};

const DARK_BACKGROUND = "#16181d";

/** Fills in a theme. A mistyped colour is reported, and taken as not given. */
export function completeTheme(given: Partial<Theme>, report: (error: Error) => void): Theme {
  const [background, foreground, accent] = (["background", "foreground", "accent"] as const).map(
    (name) => {
      const css = given[name];
      if (css === undefined || averageColour(css) !== undefined) return css;
      report(
        new Error(`theme.${name} ${JSON.stringify(css)} is no CSS colour, so the default is used`),
      );
    },
  );
  const text = foreground && averageColour(foreground);
  const ground = background ?? (text && !isDark(text) ? DARK_BACKGROUND : DEFAULT_THEME.background);
  const mean = averageColour(ground) ?? DEFAULT_THEME.background;
  const ink = isDark(mean) ? "#ffffff" : standOut(DEFAULT_THEME.foreground, mean, 7);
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

export function checkThemeFont({ font }: Theme, faces: ReadonlyArray<{ family: string }>): void {
  const families = [...new Set([DEFAULT_THEME.font, ...faces.map(({ family }) => family)])];
  if (!families.some((family) => isSameFamily(family, font))) {
    throw new TypeError(
      `theme.font "${font}" is not among \`fonts\`, which has: ${families.join(", ")}`,
    );
  }
}

/** Fontsource's variable packages add "Variable" to the family's name in CSS. */
export function isSameFamily(first: string, second: string): boolean {
  const plain = (family: string): string => family.toLowerCase().replace(/ variable$/, "");
  return plain(first) === plain(second);
}
