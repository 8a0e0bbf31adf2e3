/** A step of a glyph's outline in opentype.js. A curve has one or two control points. */
interface Command {
  type: "M" | "L" | "Q" | "C" | "Z";
  x: number;
  y: number;
  x1: number;
  y1: number;
  x2: number;
  y2: number;
}

/**
 * A point to a tenth of a pixel, written as `123e-1`, since integers convert to text much faster
 * than fractions.
 */
function point(x: number, y: number): string {
  return `${Math.round(x * 10)}e-1 ${Math.round(y * 10)}e-1 `;
}

/** An SVG path's `d`. satori calls this, by patches/satori-yoga/path-data.patch. */
export function pathData(commands: Command[]): string {
  let data = "";
  for (const { type, x, y, x1, y1, x2, y2 } of commands) {
    data += type;
    if (type === "Q" || type === "C") data += point(x1, y1);
    if (type === "C") data += point(x2, y2);
    if (type !== "Z") data += point(x, y);
  }
  return data;
}
