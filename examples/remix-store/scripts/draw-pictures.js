// Draws the shop's pictures into public/pictures, so that the repository holds no photos.
import { mkdirSync, readFileSync } from "node:fs";
import sharp from "sharp";
import { landscape, shapes } from "./shapes.js";

const { colours, kinds, articles } = JSON.parse(readFileSync("app/data/catalogue.json", "utf8"));
const LIGHT = `<linearGradient id="light"><stop stop-color="#fff" stop-opacity=".2"/><stop offset=".45" stop-color="#fff" stop-opacity="0"/><stop offset=".55" stop-opacity="0"/><stop offset="1" stop-opacity=".22"/></linearGradient>`;
const FLOOR = `<rect y="372" width="400" height="128" opacity=".05"/><ellipse cx="200" cy="412" rx="132" ry="11" opacity=".13"/>`;

function save(name, ground, drawing) {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="1200" height="1500" viewBox="0 0 400 500">${LIGHT}<rect width="400" height="500" fill="${ground}"/>${drawing}</svg>`;
  return sharp(Buffer.from(svg)).jpeg({ quality: 86 }).toFile(`public/pictures/${name}.jpg`);
}

mkdirSync("public/pictures", { recursive: true });
await Promise.all([
  ...Object.entries(colours).flatMap(([colour, { main, ground }]) =>
    Object.keys(kinds).map((kind) => save(`${colour}-${kind}`, ground, FLOOR + shapes[kind](main))),
  ),
  ...Object.entries(articles).map(([slug, { colour }]) =>
    save(slug, colours[colour].ground, landscape(colours[colour].main)),
  ),
]);
