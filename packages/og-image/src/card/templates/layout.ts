import type { Look } from "./look.js";
import type { Content } from "./words.js";

export interface LayoutProps extends Content {
  look: Look;
  images: readonly string[];
  /**
   * `never` is for a product's photo, and `freely` for an article's. With neither, a photo of up to
   * 3:2 is trimmed to fit.
   */
  crop?: "never" | "freely";
}
