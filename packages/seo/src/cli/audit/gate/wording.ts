import type { Head } from "../snapshot/heads.js";
import type { Difference, KindId } from "./kinds.js";
import type { Pair } from "./pairs.js";

/** Signs that code printed a missing value or an object. */
const IN_URLS = [/\b(undefined|null|NaN)\b/, /\[object/];
/**
 * In text, also unfilled template placeholders, and translation keys such as `product.meta.title`.
 */
const IN_TEXT = [
  ...IN_URLS,
  /\{\{|\$\{|%s\b|%[a-z_]+%/i,
  /\w[._:](meta_?|page_?|seo_?)?(title|description)\b/i,
];
const SHARED = "is no longer the page's own on";

interface Field {
  label: string;
  kind: KindId;
  valueOf(head: Head): string | undefined;
  /** A page has lost its own value when this many times more pages share the new one. */
  crowding: number;
  /**
   * The field that this one falls back on. While the two are equal, only that field's changes are
   * reported.
   */
  fallback?: "title" | "description";
  isVital?: boolean;
}

const FIELDS: Field[] = [
  {
    label: "The title",
    kind: "title-lost",
    valueOf: ({ title }) => title,
    crowding: 2,
    isVital: true,
  },
  {
    label: "The og:title",
    kind: "title-lost",
    valueOf: (head) => head.shareTitle ?? head.title,
    crowding: 2,
    fallback: "title",
  },
  {
    label: "The description",
    kind: "description-lost",
    valueOf: ({ description }) => description,
    crowding: 2,
  },
  {
    label: "The og:description",
    kind: "description-lost",
    valueOf: (head) => head.shareDescription ?? head.description,
    crowding: 2,
    fallback: "description",
  },
  // A higher `crowding`, since the translations of one page may well come to share a photo.
  {
    label: "The share image",
    kind: "share-image-lost",
    valueOf: ({ image }) => image,
    crowding: 4,
  },
];

function countValues(heads: Head[], { valueOf }: Field): Map<string | undefined, number> {
  const counts = new Map<string | undefined, number>();
  for (const value of heads.map(valueOf)) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}

/** Gives a function that compares a page's titles, descriptions and share image. */
export function createWordingCheck(pairs: Pair[]): (before: Head, after: Head) => Difference[] {
  const kept = pairs.filter(({ counts, after }) => counts && after);
  const [earlier, later] = [
    kept.map(({ before }) => before),
    kept.flatMap(({ after }) => after ?? []),
  ];
  const fields = FIELDS.map((field) => ({
    ...field,
    sharedBefore: countValues(earlier, field),
    sharedAfter: countValues(later, field),
    holding: { name: field.label, test: (head: Head) => !!field.valueOf(head) },
  }));

  function howLost(field: (typeof fields)[number], old: string, now?: string): string | undefined {
    if (!now) return "is gone from";
    const placeholders = field.kind === "share-image-lost" ? IN_URLS : IN_TEXT;
    if (placeholders.some((pattern) => pattern.test(now) && !pattern.test(old)))
      return "shows a placeholder on";
    const crowd = (field.sharedBefore.get(old) ?? 1) * field.crowding;
    if ((field.sharedAfter.get(now) ?? 0) >= crowd) return SHARED;
  }

  return (before, after) =>
    fields.flatMap((field): Difference[] => {
      const { label, kind, fallback, holding } = field;
      const [old, now] = [field.valueOf(before), field.valueOf(after)];
      if (old === now) return [];
      if (fallback && old === before[fallback] && now === after[fallback]) return [];
      const values = { before: old, after: now };
      const how = old && howLost(field, old, now);
      // The start page's title is often other pages' default too, so sharing it does not fail the
      // audit by itself.
      const isVital = field.isVital && how !== SHARED;
      if (how) return [{ kind, detail: `${label} ${how}`, holding, isVital, ...values }];
      if (fallback && before[fallback] !== after[fallback]) return [];
      return [
        { kind: "head-changed", detail: `${label} ${old ? "changed" : "was added"}`, ...values },
      ];
    });
}
