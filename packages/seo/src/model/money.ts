import { report } from "./problems/report.js";
import { text } from "./values.js";

// Building an Intl.NumberFormat costs more than resolving a whole page.
const formats = new Map<string, Intl.NumberFormat>();

function currencyFormat(
  currency: string,
  locale: string,
  maximumFractionDigits?: number,
): Intl.NumberFormat | undefined {
  const key = `${locale} ${currency} ${maximumFractionDigits}`;
  try {
    if (formats.size > 500) formats.clear();
    if (!formats.has(key))
      formats.set(
        key,
        new Intl.NumberFormat(locale, { style: "currency", currency, maximumFractionDigits }),
      );
  } catch {
    // Not a currency code.
  }
  return formats.get(key);
}

/** An ISO 4217 code in capitals. A sign such as `$` stands for many currencies, so it gives nothing. */
export function readCurrency(value: unknown, field: string): string | undefined {
  const code = text(value)?.toUpperCase();
  return code && /^[A-Z]{3}$/.test(code) ? code : report("currency", field, value);
}

// ISO 4217's minor units. Intl's own figures change between runtimes, which would break hydration.
const NO_DECIMALS = /^(BIF|CLP|DJF|GNF|ISK|JPY|KMF|KRW|PYG|RWF|UGX|VND|VUV|XAF|XOF|XPF)$/;
const THREE_DECIMALS = /^(BHD|IQD|JOD|KWD|LYD|OMR|TND)$/;

/**
 * A price with its currency's decimals: `48` gives `48.00` in USD and `48` in JPY.
 * One that would round to zero keeps its digits. Text such as `1,299` could mean two things, so it
 * gives nothing.
 */
export function decimal(amount: unknown, currency = ""): string | undefined {
  const given = text(amount);
  if (!given || !isDecimal(given)) return;
  const digits = NO_DECIMALS.test(currency) ? 0 : THREE_DECIMALS.test(currency) ? 3 : 2;
  // Shifting the point in text keeps 1.005 from rounding down.
  const units = Math.round(Number(`${given}e${digits}`));
  return units || !Number(given)
    ? (units / 10 ** digits).toFixed(digits)
    : given.replace(/^0*/, "0").replace(/0+$/, "");
}

export function isDecimal(amount: string): boolean {
  return /^(\d{1,15}(\.\d*)?|\.\d+)$/.test(amount);
}

/** A card's prices as decimals. */
export type Money = {
  currency: string;
  price?: string;
  formerPrice?: string;
  /** `price` as the card shows it while the page's language is not known. */
  shown?: string;
};

/**
 * The card prop that carries `Money` until the head knows the page's language, which
 * `getProductSeo` does not. The head removes this prop before serving the card.
 */
export const MONEY = "@money";

export function displayPrices(
  { currency, price, formerPrice }: Money,
  locale?: string,
): Omit<Money, "currency"> {
  return {
    price: price && displayPrice(price, currency, locale),
    formerPrice: formerPrice && displayPrice(formerPrice, currency, locale),
  };
}

/** A `decimal` price as a shopper reads it. */
function displayPrice(price: string, currency: string, locale = "en"): string {
  // Runtimes differ in which no-break space they use.
  return (
    currencyFormat(currency, locale, price[0] === "0" ? 20 : undefined)
      ?.format(Number(price))
      .replace(/\s/g, "\u00a0") ?? `${price} ${currency}`
  );
}
