export interface Pixels {
  data: Uint8Array;
  width: number;
  height: number;
  channels: 1 | 2 | 3 | 4;
}

/**
 * Enlarges a blurred photo by bilinear interpolation, which is good enough for a blur and cheaper
 * than a second pass through sharp.
 */
export function enlarge(small: Pixels, width: number, height: number): Pixels {
  const { channels } = small;
  const stride = width * channels;
  const wide = new Uint8Array(stride * small.height);
  for (let x = 0; x < width; x++) {
    const [left, right, share] = between(x, width, small.width);
    for (let y = 0; y < small.height; y++) {
      const row = y * small.width;
      mix(
        wide,
        y * stride + x * channels,
        small.data,
        (row + left) * channels,
        (row + right) * channels,
        share,
        channels,
      );
    }
  }
  const data = new Uint8Array(stride * height);
  for (let y = 0; y < height; y++) {
    const [above, below, share] = between(y, height, small.height);
    mix(data, y * stride, wide, above * stride, below * stride, share, stride);
  }
  return { data, width, height, channels };
}

/** The two source positions around a target one, and the second's share out of 256. */
function between(at: number, size: number, sourceSize: number): [number, number, number] {
  const position = Math.max(0, ((at + 0.5) * sourceSize) / size - 0.5);
  const first = Math.floor(position);
  return [first, Math.min(first + 1, sourceSize - 1), Math.round((position - first) * 256)];
}

function mix(
  target: Uint8Array,
  to: number,
  source: Uint8Array,
  first: number,
  second: number,
  share: number,
  count: number,
): void {
  for (let at = 0; at < count; at++) {
    target[to + at] =
      ((source[first + at] as number) * (256 - share) +
        (source[second + at] as number) * share +
        128) >>
      8;
  }
}
