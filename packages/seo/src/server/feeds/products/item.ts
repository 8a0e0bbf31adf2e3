import { list, text } from "../../../model/values.js";
import { shorten } from "../../../resources/plain-text.js";
import { quote } from "../../quote.js";
import type { Reporter } from "../../reporter.js";
import { element, textElement } from "../../xml.js";
import type { Dialect } from "./dialects.js";
import type { Listing } from "./listings.js";

/** By the feed's names. Each value is an element of its own. */
type Attributes = Record<string, string | string[] | undefined>;

/** These must equal the page's, so `feedAttributes` cannot set them. */
const FROM_THE_PAGE = ["id", "link", "price", "sale_price", "availability"];

/** Prose may be cut. An identifier that is cut would name something else. */
const PROSE = ["title", "description"];

const MAX_FURTHER_IMAGES = 10;

/** What one feed's items share. */
export interface ItemContext {
  dialect: Dialect;
  /** The ids written so far. Meta drops every item that shares an id. */
  ids: Set<string>;
  report: Reporter;
}

/** One `<item>`, or `""` for a listing that is left out. */
export function writeItem(listing: Listing, { dialect, ids, report }: ItemContext): string {
  const name = (): string => {
    const id = listing.id && listing.title ? ` (${quote(listing.id)})` : "";
    return quote(listing.title ?? listing.id ?? listing.link) + id;
  };
  const tell: Reporter = (problem) => report(`${name()}: ${problem}`);
  const attributes = { ...attributesOf(listing, dialect), ...furtherAttributes(listing, tell) };
  const fault = faultOf(listing, attributes, dialect, ids);
  if (fault) {
    report(`left out ${name()}: ${fault}`);
    return "";
  }
  ids.add(attributes.id as string);

  let children = "";
  for (const [key, values] of Object.entries(attributes)) {
    for (const value of list(values))
      children += textElement(`g:${key}`, withinLength(key, value, dialect, tell));
  }
  return `${element("item", children)}\n`;
}

function attributesOf(listing: Listing, dialect: Dialect): Attributes {
  const { price, formerPrice, currency, availability, gtin, mpn } = listing;
  const money = (amount: string | undefined): string | undefined =>
    currency && Number(price) > 0 ? `${amount} ${currency}` : undefined;
  const [image, ...furtherImages] = listing.images;
  const lacksIdentifier = !gtin && !mpn && !listing.attributes.gtin && !listing.attributes.mpn;
  return {
    id: listing.id,
    item_group_id: listing.groupId,
    title: listing.title,
    description: listing.description,
    link: listing.link,
    image_link: image,
    additional_image_link: furtherImages.slice(0, MAX_FURTHER_IMAGES),
    availability: availability && dialect.availability(availability),
    availability_date: listing.availabilityDate,
    price: money(formerPrice ?? price),
    sale_price: formerPrice && money(price),
    condition: listing.condition ?? dialect.condition,
    brand: listing.brand,
    gtin,
    mpn,
    identifier_exists: lacksIdentifier ? dialect.noIdentifier : undefined,
    product_type: listing.categories,
    ...Object.fromEntries(Object.entries(listing.traits).map(([key, value]) => [key, text(value)])),
  };
}

function furtherAttributes({ attributes }: Listing, tell: Reporter): Attributes {
  const further: Attributes = {};
  for (const [key, given] of Object.entries(attributes)) {
    const values = list(list<unknown>(given).map(text));
    const fault = FROM_THE_PAGE.includes(key)
      ? "it must equal the page's"
      : !/^[a-z][a-z\d_]*$/.test(key) && "it is not an attribute's name";
    if (fault) tell(`ignored ${quote(key)} in feedAttributes, since ${fault}`);
    else if (values.length) further[key] = values;
    else if (list(given).some((value) => value !== ""))
      tell(`ignored ${key} in feedAttributes, since it is not text or a number`);
  }
  return further;
}

function faultOf(
  listing: Listing,
  attributes: Attributes,
  { required, lengths, needDate }: Dialect,
  ids: Set<string>,
): string | undefined {
  // With no price there is no offer, and so no availability to miss.
  const missing = required.filter(
    (key) => !attributes[key] && (key !== "availability" || listing.price),
  );
  if (missing.length) return `it has no ${missing.map((key) => ADVICE[key] ?? key).join(", ")}`;
  if (needDate.includes(`${attributes.availability}`) && !attributes.availability_date)
    return `it is a ${attributes.availability} with no availabilityDate`;
  const id = attributes.id as string;
  if (id.length > (lengths.id ?? Infinity)) return `its id is over ${lengths.id} characters`;
  if (ids.has(id)) return "an earlier item has its id";
}

/** The feed's name for a field, and the product's. */
const ADVICE: Record<string, string> = {
  id: "id (give it a sku or an id)",
  link: "link (give it a url)",
  image_link: "image_link (give it an image)",
  price: "price (above zero, with a currency)",
};

function withinLength(
  key: string,
  value: string,
  { lengths }: Dialect,
  tell: Reporter,
): string | undefined {
  const most = Object.hasOwn(lengths, key) ? lengths[key] : undefined;
  if (!most || value.length <= most) return value;
  const isProse = PROSE.includes(key);
  tell(`its ${key} is over ${most} characters, and was ${isProse ? "cut" : "left out"}`);
  return isProse ? shorten(value, most) : undefined;
}
