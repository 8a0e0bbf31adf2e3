type ByStore = Partial<Record<"iphone" | "ipad" | "googleplay", string>>;

/** X card fields. Whatever is left out comes from the page. */
export interface Twitter {
  /** @default "player" or "app" when that field is set, else by whether there is an image */
  card?: "summary" | "summary_large_image" | "player" | "app" | null;
  /** @default handle */
  site?: string | null;
  /** @default handle */
  creator?: string | null;
  /** @default the Open Graph title */
  title?: string | null;
  /** @default the Open Graph description */
  description?: string | null;
  /** @default the first Open Graph image */
  image?: string | { url: string; alt?: string } | null;
  /** An embeddable player. @default the first video, when `card` is "player" */
  player?: { url: string; width: number; height: number; stream?: string } | null;
  /** Store ids, names and deep links. A deep link may use the app's own scheme. */
  app?: { id: ByStore; name?: ByStore; url?: ByStore; country?: string } | null;
}
