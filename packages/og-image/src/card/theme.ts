/**
 * The look of the built-in templates. Colours are CSS colours, and those that you leave out are
 * chosen to suit the rest. A mistyped colour is ignored, and reported to `onError`.
 */
export interface Theme {
  /**
   * The card's background, as a colour or a gradient. Given without `accent`, it is taken as the
   * site's colour.
   * @default `"#faf7f2"`, or `"#16181d"` in a dark scheme, tinted to suit `accent`
   */
  background: string;
  /**
   * The colour of titles, from which the colour of other text is mixed.
   * @default `"#1c1917"`, or white on a dark background
   */
  foreground: string;
  /**
   * The site's colour, for the shapes on a card with no photo, and for prices, labels and the
   * card's edge.
   * @default `"#b4481f"`, or a shade of `background` if you give one, or else grey if you give a
   * `logo`
   */
  accent: string;
  /** The shapes around the words on a card with no photo. @default "arcs" */
  look?: "arcs" | "tiles" | "frame";
  /**
   * Chooses a light or a dark background, if you give neither `background` nor `foreground`.
   * @default "light"
   */
  scheme?: "light" | "dark";
  /**
   * The domain that a card with no photo shows, or `false` for none. By default none is shown for
   * `localhost`, an IP address, an internationalised name, or an origin that a function chose.
   * @default the host name of `origin`, without `www.`
   */
  domain?: string | false;
  /**
   * The logo's path, URL or data URI. It is shown beside the site's name, or in its place if the
   * logo is at least twice as wide as it is tall. It is drawn as it is, so give a dark theme a
   * light logo.
   */
  logo?: string;
  /** The font family of cards, which must be Inter or one of `fonts`. @default "Inter" */
  font: string;
  /**
   * `split` puts the words beside the photo. `centered` keeps the words, the logo and the photo in
   * the centre square, which some chat apps crop to.
   * @default "split"
   */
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
