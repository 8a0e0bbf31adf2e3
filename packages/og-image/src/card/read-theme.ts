import { averageColour, coloursOf, contrast, isDark, mix, standOut } from "./colour.js";
import { inkOn, paletteOf, type Palette } from "./palette.js";
import { DEFAULT_THEME, type Theme } from "./theme.js";

const DARK_BACKGROUND = "#16181d";

type Report = (error: Error) => void;

/** The theme that every template gets, and the colours that the built-in ones make of it. */
export function readTheme(
  option: Partial<Theme>,
  report: Report,
): { theme: Theme; palette: Palette } {
  const given = withoutMistypedColours(option, report);
  const theme = completeTheme(given, report);
  return { theme, palette: paletteOf(theme, given) };
}

function withoutMistypedColours(option: Partial<Theme>, report: Report): Partial<Theme> {
  const given = { ...option };
  for (const name of ["background", "foreground", "accent"] as const) {
    const css = given[name];
    if (css === undefined || coloursOf(css) !== undefined) continue;
    report(
      new Error(`theme.${name} ${JSON.stringify(css)} is no CSS colour, so the default is used`),
    );
    given[name] = undefined;
  }
  return given;
}

function completeTheme(given: Partial<Theme>, report: Report): Theme {
  const { background, foreground, accent, scheme } = given;
  const text = foreground && averageColour(foreground);
  const wantsDark = text ? !isDark(text) : scheme === "dark";
  const ground = background ?? (wantsDark ? DARK_BACKGROUND : DEFAULT_THEME.background);
  const mean = averageColour(ground) ?? DEFAULT_THEME.background;
  const ink = inkOn(mean);
  if (!foreground && coloursOf(ground)?.some((stop) => contrast(stop, ink) < 3))
    report(
      new Error(
        "theme.background is both light and dark, so no text can be read on all of it. Narrow the gradient, or set theme.foreground.",
      ),
    );
  if (scheme && isDark(mean) !== (scheme === "dark"))
    report(
      new Error(
        `theme.scheme "${scheme}" has no effect, because theme.${background ? "background" : "foreground"} decides it`,
      ),
    );
  return {
    ...DEFAULT_THEME,
    ...given,
    background: ground,
    foreground: foreground ?? ink,
    // The default accent would clash with a brand's background, so the accent is then a shade of
    // that background.
    accent:
      accent ?? (background ? standOut(mix(mean, ink, 0.8), mean, 4.5) : DEFAULT_THEME.accent),
  };
}
