// Content systems send values of any type. Each converter gives a usable one, or `undefined`.

/** An object whose fields have not been checked. */
export type Fields = Record<string, unknown>;

export function isObject(value: unknown): value is Fields {
  return !!value && typeof value === "object" && !(value instanceof Date || value instanceof URL);
}

/** An object with fields of its own to read: no list, and no promise of an object. */
export function isRecord(value: unknown): value is Fields {
  return isObject(value) && !Array.isArray(value) && !(value instanceof Promise);
}

export function fields(value: unknown): Fields {
  return isObject(value) ? value : {};
}

/** One value or several, as a list without gaps. */
export function list<T>(value: T | ReadonlyArray<T | null | undefined> | null | undefined): T[] {
  if (Array.isArray(value)) return value.filter((item) => item != null);
  return value == null ? [] : [value as T];
}

/**
 * Visual editors such as Sanity's and Vercel's hide data in long runs of these characters. A single
 * one may be a real joiner, so only runs match.
 */
const INVISIBLE_RUN = /[\u200b-\u200d\u2060-\u2063\ufeff\u{1d173}-\u{1d17a}]{4,}/gu;

export function withoutInvisibleRuns(value: string): string {
  return isPlain(value) ? value : value.replace(INVISIBLE_RUN, "");
}

/**
 * Whether text has no control or invisible characters. Most has none, and this test is many times
 * quicker than a replacement that finds nothing.
 */
function isPlain(value: string): boolean {
  return !/[^ -\u2000]/.test(value);
}

/** A single line of text. Control characters go: HTML parsers and headers would alter them. */
export function text(value: unknown): string | undefined {
  if (typeof value === "string") {
    // eslint-disable-next-line no-control-regex
    const line = isPlain(value) ? value : withoutInvisibleRuns(value).replace(/[\0-\x1f]+/g, " ");
    return line.trim() || undefined;
  }
  if (Number.isFinite(value) || typeof value === "bigint" || value instanceof URL)
    return `${value}`;
}

/** A language code in its standard spelling: `en_us` gives `en-US`. */
export function language(value: unknown): string | undefined {
  if (typeof value === "string" && /^[a-z]{2}(-[A-Z]{2})?$/.test(value)) return value;
  const code = text(value)?.toLowerCase().replace(/_/g, "-") ?? "";
  return /^[a-z]{2,3}(-[a-z]{4})?(-[a-z]{2}|-\d{3})?$/.test(code)
    ? code.replace(/-..$|-./g, (part) => part.toUpperCase())
    : undefined;
}
