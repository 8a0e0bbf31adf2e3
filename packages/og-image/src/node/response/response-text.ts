import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Font, FontWeight } from "satori-yoga";
import type { SceneNode } from "../../card/scene/scene.js";
import type { DefaultFont, ResponseFont, ResponseStyle } from "../../draw/renderer.js";
import { chooseFonts, covers, defaultFaces } from "../../draw/text/choose-fonts.js";
import { findEmoji } from "../../draw/text/emoji.js";
import type { Face } from "../../draw/text/face.js";
import { packageFor } from "../../draw/text/missing-glyphs.js";
import { readText, removeCharacters } from "../../draw/text/prepare-text.js";
import { readTwemoji } from "../../draw/text/twemoji.js";
import { loadFace } from "../fonts/load-face.js";
import { readFonts } from "../fonts/read-fonts.js";
import { findPackage } from "../locate.js";
import { openFont, type OpenFont } from "./open-font.js";

// As in @vercel/og, the template's fonts are all that satori gets, in their order, unless they lack a
// character. @vercel/og then downloads Noto Sans from Google. Here it comes from this package or the app's.

export interface ResponseText {
  fonts: Font[];
  emoji: Map<string, Uint8Array>;
  warnings: string[];
}

const INVISIBLE = /[\s\p{C}\p{Default_Ignorable_Code_Point}]/u;

/**
 * The default fonts' files, which are beside the worker's script. node/traced-files.ts lists them
 * too.
 */
const FILES: Record<DefaultFont, string> = { "Noto Sans": "noto-sans.woff", Geist: "geist.ttf" };

const builtIn = new Map<DefaultFont, ResponseFont>();
const installed = new Map<string, Face[]>();

/** Finds the fonts and emoji for a tree's text, and leaves out of it what nothing can draw. */
export async function prepareResponseText(
  tree: SceneNode,
  style: ResponseStyle,
): Promise<ResponseText> {
  const own = style.fonts.length ? style.fonts : [builtInFont(style.defaultFont)];
  const fonts = await Promise.all(own.map(openFont));
  const lacking = (text: string): string[] =>
    [...new Set(text)].filter(
      (sign) => !INVISIBLE.test(sign) && !fonts.some((font) => has(font, sign)),
    );

  const { demand, wanted } = readText(tree);
  const emoji = new Map<string, Uint8Array>();
  let text = demand.characters;
  for (const sign of wanted) {
    const svg = lacking(sign).length > 0 && (await findEmoji(sign, readTwemoji));
    if (svg) emoji.set(sign, svg);
    else text += sign;
  }

  if (lacking(text).length) {
    const notoSans = await openFont({ ...builtInFont("Noto Sans"), name: "masthead-noto" });
    if (lacking(text).some((sign) => has(notoSans, sign))) fonts.push(notoSans);
    fonts.push(...(await Promise.all(installedFonts(lacking(text), text).map(openFont))));
  }

  const warnings: string[] = [];
  const beyondNoto = lacking(text);
  if (beyondNoto.length) {
    fonts.push(await openFont(fontOf(defaultFaces()[0] as Face)));
    const missing = lacking(text);
    const inInter = beyondNoto.filter((sign) => !missing.includes(sign));
    if (inInter.length) warnings.push(describeLack(inInter, "drawn in Inter"));
    if (missing.length) warnings.push(describeLack(missing, "left out"));
    removeCharacters(tree, missing, emoji);
  }
  return { fonts: fonts.map(forSatori), emoji, warnings };
}

function forSatori({ name, data, weight, style, lang }: OpenFont): Font {
  return { name, style, lang, weight: weight as FontWeight, data: data as Buffer };
}

function builtInFont(name: DefaultFont): ResponseFont {
  const font = builtIn.get(name) ?? {
    name,
    weight: 400,
    data: readFileSync(join(__dirname, FILES[name])),
  };
  builtIn.set(name, font);
  return font;
}

function has(font: OpenFont, character: string): boolean {
  return covers(font, character.codePointAt(0) as number);
}

/** The Fontsource packages that may have a character, the likeliest first. */
function packagesFor(character: string, text: string): string[] {
  const [likeliest = ""] = packageFor(character, text).split(" ");
  const families = /-(sc|jp|kr)$/.test(likeliest)
    ? ["sc", "tc", "hk", "jp", "kr"]
    : ["symbols", "symbols-2", "math"];
  return [likeliest, ...families.map((family) => `@fontsource/noto-sans-${family}`)];
}

/** The files of the app's Noto Sans packages that have these characters. */
function installedFonts(characters: string[], text: string): ResponseFont[] {
  const hints = /[\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/u.exec(text)?.[0] ?? "";
  const names = new Set(characters.flatMap((character) => packagesFor(character, hints)));
  const faces = [...names].flatMap(facesIn);
  if (!faces.length) return [];
  const families = [...new Set(faces.map(({ family }) => family))];
  const demand = { characters: characters.join(""), families, weights: [400], italic: false };
  return chooseFonts(faces, demand, loadFace)
    .faces.filter((face) => faces.includes(face))
    .map(fontOf);
}

function facesIn(name: string): Face[] {
  if (!installed.has(name) && findPackage(name, process.cwd()))
    installed.set(name, readFonts([name]).faces);
  return installed.get(name) ?? [];
}

function fontOf(face: Face): ResponseFont {
  const { name, source } = loadFace(face);
  return { name, data: source, weight: 400 };
}

function describeLack(characters: string[], result: string): string {
  const all = characters.join("");
  const packages = new Set(characters.map((character) => packageFor(character, all)));
  return `No font has "${characters.slice(0, 20).join("")}", so those characters are ${result}. Install ${[...packages].join(" and ")}, or add a font to \`fonts\`.`;
}
