import { isGtin } from "../../model/commerce.js";
import { isoDate, lacksZone } from "../../model/date.js";
import { report } from "../../model/problems/report.js";
import { decimal } from "../../model/money.js";
import { isRecord, text } from "../../model/values.js";

// Each gives a usable value, or says in development why it gives none. `field` is the author's name for it.

export function givenDate(value: unknown, field: string): string | undefined {
  return isoDate(typeof value === "string" ? text(value) : value) ?? report("date", field, value);
}

/**
 * Reads when an article was published or changed. It warns of a time with no zone, for which Google
 * assumes its own time zone.
 */
export function givenMoment(value: unknown, field: string): string | undefined {
  const date = givenDate(value, field);
  if (date && lacksZone(date)) report("noZone", field, date);
  return date;
}

/** The text "false" is truthy, so only a boolean says anything. */
export function givenFlag(value: unknown, field: string): boolean | undefined {
  return typeof value === "boolean" ? value : report("flag", field, value);
}

/** A number of zero or more, also as text. */
export function givenNumber(value: unknown, field: string): number | undefined {
  const number = value === Infinity ? value : Number(text(value));
  return number >= 0 ? number : report("number", field, value);
}

export function givenPrice(value: unknown, field: string, currency?: string): string | undefined {
  const price = decimal(value, currency);
  if (!price) return report("price", field, value);
  if (price !== value) report("decimals", field, [value, price, currency]);
  return price;
}

/**
 * A score of at most `best`. Shops write 0 for an unrated product, so 0 returns nothing and gives
 * no warning.
 */
export function givenScore(value: unknown, field: string, best: number): number | undefined {
  const score = givenNumber(value, field);
  if (!score) return;
  return score <= best ? score : report("score", field, [score, best]);
}

/** The average of a product's ratings, if it has any. */
export function givenRating(
  rating: unknown,
): { value: number; count: number; best: number } | undefined {
  if (!isRecord(rating) || !("value" in rating && "count" in rating))
    return report("rating", "rating", rating);
  const best = givenNumber(rating.best ?? 5, "rating.best");
  const count = givenNumber(rating.count, "rating.count");
  if (!best || !count) return;
  if (!Number.isSafeInteger(count)) return report("count", "rating.count", rating.count);
  const value = givenScore(rating.value, "rating.value", best);
  return value ? { value, count, best } : undefined;
}

/** An ISBN's hyphens are left out. */
export function givenGtin(value: unknown, field: string): string | undefined {
  const digits = text(value)?.replace(/[ -]/g, "") ?? "";
  return isGtin(digits) ? digits : report("gtin", field, value);
}

/** One of `known` in any spelling, such as `OUT_OF_STOCK` or WooCommerce's `onbackorder`. No other is guessed at. */
export function givenName<Name extends string>(
  value: unknown,
  field: string,
  known: readonly Name[],
): Name | undefined {
  const letters = text(value)
    ?.replace(/^.*schema\.org|^on(?=back)|[^a-z]/gi, "")
    .toLowerCase();
  return (
    known.find((name) => name.toLowerCase() === letters) ??
    report("notOneOf", field, [value, known])
  );
}
