import type { Look } from "./look.js";
import type { Content } from "./words.js";

export interface LayoutProps extends Content {
  look: Look;
  images: readonly string[];
  /** A product's photo is never cropped, and one that sets a mood is. Others are trimmed if they are up to 3:2. */
  crop?: "never" | "freely";
}
