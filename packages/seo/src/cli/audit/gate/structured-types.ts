import type { Head } from "../snapshot/heads.js";
import type { Difference } from "./kinds.js";

/** Types that give no search result of their own, or no longer do. */
const NO_RESULT =
  /^(WebPage|WebPageElement|WP\w+|SiteNavigationElement|ImageObject|CreativeWork|Thing|Blog|ListItem|FAQPage|Question|HowTo|ClaimReview|SpecialAnnouncement)$/;
/** Google reads these from one page, so the others need not repeat them. */
const OF_THE_SITE = ["Organization", "WebSite"];
/** These types disappear with their Product, so losing them with it is not reported separately. */
const OF_A_PRODUCT = ["Offer", "AggregateRating"];

/**
 * Maps interchangeable types to one name, so that a change from Article to BlogPosting is not a
 * loss.
 */
function familyOf(type: string): string {
  if (/^(Web|Collection|Item|About|Contact)Page$/.test(type)) return "WebPage";
  if (/Article$|^BlogPosting$/.test(type)) return "Article";
  if (/^(Corporation|OnlineStore|OnlineBusiness)$/.test(type)) return "Organization";
  return type.replace(/^Product(Group)?$/, "Product").replace("AggregateOffer", "Offer");
}

function typesOf({ types = [], microdata = [] }: Head): string[] {
  return [...new Set([...types, ...microdata])];
}

export function familiesOf(head: Head): string[] {
  return [...new Set(typesOf(head).map(familyOf))];
}

/** @param ofStart The families that the start page has now. */
export function* compareTypes(before: Head, after: Head, ofStart: string[]): Generator<Difference> {
  const [had, has] = [typesOf(before), familiesOf(after)];
  // An ItemList on a product page gives no rich result and may have come from a layout, so losing
  // it is harmless.
  const isProduct = has.includes("Product") && !had.includes("CollectionPage");
  const isProductLost = familiesOf(before).includes("Product") && !has.includes("Product");
  for (const type of had) {
    const family = familyOf(type);
    if (has.includes(family) || (isProductLost && OF_A_PRODUCT.includes(family))) continue;
    const isOfSite = OF_THE_SITE.includes(family);
    const isSpare =
      NO_RESULT.test(family) ||
      (isProduct && type === "ItemList") ||
      (isOfSite && ofStart.includes(family));
    if (isSpare) yield { kind: "head-changed", detail: `${type} data was removed` };
    else {
      const holding = { name: family, test: (head: Head) => familiesOf(head).includes(family) };
      yield { kind: "structured-data-lost", detail: type, holding, isVital: isOfSite };
    }
  }
  for (const type of typesOf(after))
    if (!had.includes(type)) yield { kind: "head-changed", detail: `${type} data was added` };
}
