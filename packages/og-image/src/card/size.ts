/** The size of a card. */
export interface Size {
  /** The width in pixels. */
  width: number;
  /** The height in pixels. */
  height: number;
}

/** @inline */
export type SizeOption = keyof typeof NAMED | Size;

// @masthead/seo states the same sizes and bounds in the head, and a test holds the two together.
const NAMED = {
  landscape: { width: 1200, height: 630 },
  square: { width: 1200, height: 1200 },
  portrait: { width: 1000, height: 1500 },
};

export const LANDSCAPE: Size = NAMED.landscape;

export function isSize(value: unknown): value is Size {
  const { width, height } = Object(value) as Size;
  return [width, height].every((side) => Number.isInteger(side) && side >= 200 && side <= 2000);
}

/** A card's `size` field. The default has none, so that its URLs and keys stay short. */
export function readSize(option: SizeOption | undefined): Size | undefined {
  if (option === undefined || option === "landscape") return;
  const size = typeof option === "string" ? NAMED[option] : option;
  if (isSize(size)) return { width: size.width, height: size.height };
  throw new RangeError(
    '`size` must be "landscape", "square", "portrait", or a width and a height of 200 to 2,000 whole pixels',
  );
}
