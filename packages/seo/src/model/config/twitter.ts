/** One value for each app store. */
type ByStore = {
  /** The value for the iPhone app. */
  iphone?: string;
  /** The value for the iPad app. */
  ipad?: string;
  /** The value for the Android app. */
  googleplay?: string;
};

/** The `twitter:` tags, which X reads. They merge field by field with those of parent routes. */
export interface Twitter {
  /**
   * The kind of preview that X shows.
   * @default `player` or `app` if that field is set, else `summary_large_image` if the page has an
   * image, else `summary`
   */
  card?: "summary" | "summary_large_image" | "player" | "app" | null;
  /** The site's account on X. @default the config's `handle` */
  site?: string | null;
  /** The author's account on X. @default the config's `handle` */
  creator?: string | null;
  /** The title that X shows. @default the Open Graph title */
  title?: string | null;
  /** The description that X shows. @default the Open Graph description */
  description?: string | null;
  /**
   * The image that X shows: a URL, or an object with alternative text.
   * @default the first Open Graph image
   */
  image?: string | { url: string; alt?: string } | null;
  /**
   * A video or audio player that X embeds.
   * @default the first video in `media`, if `card` is `player`
   */
  player?: {
    /** The URL of the player's page, which X shows in a frame. */
    url: string;
    /** The player's width in pixels. */
    width: number;
    /** The player's height in pixels. */
    height: number;
    /** The URL of the video or audio file itself. */
    stream?: string;
  } | null;
  /** A mobile app that X links to. */
  app?: {
    /** The app's id in each store. */
    id: ByStore;
    /** The app's name in each store. */
    name?: ByStore;
    /** A deep link into the app, which may use the app's own scheme. */
    url?: ByStore;
    /** The two-letter code of the App Store country, for an app that is not in the US store. */
    country?: string;
  } | null;
}
