/** How the built-in templates look. Colours are CSS colours, and those left out are chosen to suit the rest. */
export interface Theme {
  /** A colour or a gradient. @default "#faf7f2" */
  background: string;
  /** Titles and other text. @default "#1c1917" */
  foreground: string;
  /** The site's colour: the shapes on a card with no photo, the price, labels and the edge. @default "#b4481f" */
  accent: string;
  /** What a card with no photo has around its words. @default "arcs" */
  look?: "arcs" | "tiles" | "frame";
  /** Whether a background that is left out is light or dark. @default "light" */
  scheme?: "light" | "dark";
  /** Shown on cards with no photo. `false` shows none. @default the host name of `origin`, if that is public and no function chose it */
  domain?: string | false;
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
