/** What other libraries and content systems call our fields, by their letters in lower case. */
const ALIASES: Record<string, string[]> = {
  noindex: ["robots.noIndex"],
  index: ["robots.noIndex"],
  nofollow: ["robots.noFollow"],
  follow: ["robots.noFollow"],
  image: ["media"],
  images: ["media", "image"],
  schema: ["jsonLd"],
  structureddata: ["jsonLd"],
  canonicalurl: ["canonical"],
  languages: ["alternates"],
  languagealternates: ["alternates"],
  cardtype: ["card"],
  lang: ["language", "locale"],
  hreflang: ["language", "alternates"],
  locale: ["language"],
  src: ["url"],
  href: ["url"],
  alt: ["altText"],
  alttext: ["alt"],
  label: ["name"],
  title: ["name"],
};

/** The known field that `name` was most likely meant to be. */
export function nearestField(name: string, known: readonly string[]): string | undefined {
  // Content systems put a prefix on it: `metaTitle`, `og_title`.
  const wanted = letters(name.replace(/^(meta|seo|og|twitter)(?=[A-Z_:-])/, ""));
  const close = known
    .map((field) => ({ field, edits: distance(wanted, letters(field)) }))
    .filter(({ edits }) => edits <= Math.min(2, wanted.length / 4))
    .sort((a, b) => a.edits - b.edits);
  const aliases = Object.hasOwn(ALIASES, wanted) ? ALIASES[wanted] : [];
  return close[0]?.field ?? aliases?.find((path) => known.includes(path.replace(/\..*/, "")));
}

function letters(name: string): string {
  return name
    .slice(0, 100)
    .toLowerCase()
    .replace(/[^a-z]/g, "");
}

/** The edits between two words, where swapping two neighbours is one. */
function distance(a: string, b: string): number {
  const rows: number[][] = [];
  const at = (i: number, j: number): number => (i && j ? (rows[i]?.[j] as number) : i + j);
  for (let i = 1; i <= a.length; i++) {
    const row: number[] = (rows[i] = []);
    for (let j = 1; j <= b.length; j++) {
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        at(i - 1, j) + 1,
        at(i, j - 1) + 1,
        at(i - 1, j - 1) + Number(a[i - 1] !== b[j - 1]),
        isSwap ? at(i - 2, j - 2) + 1 : Infinity,
      );
    }
  }
  return at(a.length, b.length);
}
