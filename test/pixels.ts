import sharp from "sharp";

export type Colour = "red" | "green" | "blue" | "white" | "black" | "other";
type Box = [left: number, top: number, width: number, height: number];

export interface Picture {
  width: number;
  height: number;
  format: string;
  data: Buffer;
  rgb(x: number, y: number): number[];
  colour(x: number, y: number): Colour;
  /** How many pixels in a box have a colour. */
  count(colour: Colour, box?: Box): number;
  /** The mean difference in each channel from another picture of the same size. */
  distance(other: Picture): number;
}

function name(red: number, green: number, blue: number): Colour {
  if (Math.min(red, green, blue) > 225) return "white";
  if (Math.max(red, green, blue) < 90) return "black";
  if (red > 150 && green < 100 && blue < 100) return "red";
  if (green > 120 && red < 125 && blue < 110) return "green";
  return blue > 130 && red < 100 && green < 110 ? "blue" : "other";
}

export async function decode(source: Uint8Array | Response): Promise<Picture> {
  const file = sharp(
    source instanceof Uint8Array ? source : Buffer.from(await source.arrayBuffer()),
  );
  const { width, height, format } = await file.metadata();
  const data = await file.toColourspace("srgb").removeAlpha().raw().toBuffer();
  const rgb = (x: number, y: number): number[] =>
    [0, 1, 2].map((channel) => data[(y * width + x) * 3 + channel]);
  function colourAt(x: number, y: number): Colour {
    const at = (y * width + x) * 3;
    return name(data[at], data[at + 1], data[at + 2]);
  }
  return {
    width,
    height,
    format,
    data,
    rgb,
    colour: colourAt,
    count(colour, [left, top, across, down] = [0, 0, width, height]) {
      let found = 0;
      for (let y = top; y < top + down; y++)
        for (let x = left; x < left + across; x++) if (colourAt(x, y) === colour) found++;
      return found;
    },
    distance(other) {
      let sum = 0;
      for (let at = 0; at < data.length; at++) sum += Math.abs(data[at] - other.data[at]);
      return sum / data.length;
    },
  };
}

/** A picture with a red top, a green middle and a blue bottom, so that cropping and turning show. */
export function bands(width = 400, height = 500): ReturnType<typeof sharp> {
  return sharp(Buffer.from(bandsSvg(width, height))).removeAlpha();
}

export function bandsSvg(width = 400, height = 500): string {
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"><rect width="100%" height="100%" fill="#0c0"/><rect width="100%" height="8%" fill="#f00"/><rect y="92%" width="100%" height="8%" fill="#00f"/></svg>`;
}

/** The colours down the middle of the product template's photo. */
export function photoColumn(card: Picture): Colour[] {
  return [20, 315, 610].map((y) => card.colour(948, y));
}

export const WHOLE_PHOTO: Colour[] = ["red", "green", "blue"];
