/** How the built-in templates look. Colours are CSS colours. */
export interface Theme {
  /** A colour or a gradient. @default "#faf7f2" */
  background: string;
  /** Titles and other text. @default "#1c1917" */
  foreground: string;
  /** The price, labels and the edge. @default "#b4481f" */
  accent: string;
  /** A URL or a data URI, shown in place of the site's name. */
  logo?: string;
  /** The family of one of `fonts`. @default "Inter" */
  font: string;
}

export const DEFAULT_THEME: Theme = {
  background: "#faf7f2",
  foreground: "#1c1917",
  accent: "#b4481f",
  font: "Inter",
};

export function checkThemeFont({ font }: Theme, faces: ReadonlyArray<{ family: string }>): void {
  const families = [...new Set([DEFAULT_THEME.font, ...faces.map(({ family }) => family)])];
  if (!families.some((family) => family.toLowerCase() === font.toLowerCase())) {
    throw new TypeError(
      `theme.font "${font}" is not among \`fonts\`, which has: ${families.join(", ")}`,
    );
  }
}
