import { FEED_AVAILABILITY, metaAvailability, type Availability } from "../../../model/commerce.js";

/** What one reader of product feeds asks for. */
export interface Dialect {
  availability: (name: Availability) => string;
  required: string[];
  /** The availabilities that need an `availability_date`. */
  needDate: string[];
  /** The most characters, by attribute. */
  lengths: Record<string, number>;
  /** What an item has when its product names no condition. */
  condition?: "new";
  /** The `identifier_exists` of an item with no GTIN and no MPN. */
  noIdentifier?: "no";
}

const REQUIRED = ["id", "title", "description", "link", "image_link", "availability", "price"];

export const DIALECTS: Record<"google" | "meta", Dialect> = {
  google: {
    availability: (name) => FEED_AVAILABILITY[name],
    required: REQUIRED,
    needDate: ["preorder", "backorder"],
    noIdentifier: "no",
    lengths: { id: 50, item_group_id: 50, title: 150, description: 5000, brand: 70, mpn: 70 },
  },
  meta: {
    // As the page's Open Graph tags have it.
    availability: metaAvailability,
    required: [...REQUIRED, "brand"],
    needDate: [],
    lengths: { id: 100, item_group_id: 100, title: 200, description: 9999, brand: 100, mpn: 100 },
    condition: "new",
  },
};
