// The few words and numbers that the built-in templates write themselves. The translations are model-written.

const SOLD_OUT: Record<string, string | undefined> = {
  ar: "نفدت الكمية",
  bg: "Изчерпано",
  bn: "স্টকে নেই",
  cs: "Vyprodáno",
  da: "Udsolgt",
  de: "Ausverkauft",
  el: "Εξαντλήθηκε",
  es: "Agotado",
  fa: "ناموجود",
  fi: "Loppuunmyyty",
  fr: "Épuisé",
  he: "אזל מהמלאי",
  hi: "स्टॉक में नहीं",
  hu: "Elfogyott",
  id: "Stok habis",
  it: "Esaurito",
  ja: "売り切れ",
  ko: "품절",
  nb: "Utsolgt",
  nl: "Uitverkocht",
  no: "Utsolgt",
  pl: "Wyprzedane",
  pt: "Esgotado",
  ro: "Stoc epuizat",
  ru: "Нет в наличии",
  sk: "Vypredané",
  sv: "Slutsåld",
  ta: "கையிருப்பில் இல்லை",
  th: "สินค้าหมด",
  tr: "Tükendi",
  uk: "Немає в наявності",
  vi: "Hết hàng",
  zh: "已售完",
};

export function soldOutIn(locale = "en"): string {
  return SOLD_OUT[locale.split("-")[0] as string] ?? "Sold out";
}

/** A language that the runtime does not know falls back on this one, and never on the machine's. */
const withFallback = (locale?: string): string[] => (locale ? [locale, "en-GB"] : ["en-GB"]);

/** An ISO date, written out. Other text stays as it is. */
export function readableDate(date: string, locale?: string): string {
  const day = /^\d{4}-\d\d-\d\d/.exec(date)?.[0];
  return day && Date.parse(day)
    ? new Date(day).toLocaleDateString(withFallback(locale), { dateStyle: "long", timeZone: "UTC" })
    : date;
}

/** Rounded down, so that 4.96 is not claimed as 5. */
export function readableRating(
  rating: number,
  count: number | null | undefined,
  locale?: string,
): string {
  const write = (value: number, digits: number): string =>
    value.toLocaleString(withFallback(locale), { minimumFractionDigits: digits });
  return write(Math.floor(rating * 10 + 1e-9) / 10, 1) + (count ? ` (${write(count, 0)})` : "");
}
