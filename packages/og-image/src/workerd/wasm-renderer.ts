import type { Renderer as Takumi } from "takumi-js/wasm";
import { digest, type Bytes } from "../base/bytes.js";
import { describe, UnavailableError } from "../base/errors.js";
import { photoRef } from "../card/scene/scene.js";
import { addBackdrops } from "../draw/backdrops.js";
import { encodeAsAsked, encodeSmallEnough, isLossless, type Format } from "../draw/format.js";
import {
  allPhotos,
  orBroken,
  timed,
  type Job,
  type Outcome,
  type Renderer,
  type Timings,
} from "../draw/renderer.js";
import { openTakumi } from "../draw/takumi-scene.js";
import type { EmojiSet, ReadEmoji } from "../draw/text/emoji.js";
import type { LoadedFace, Ranges } from "../draw/text/face.js";
import { fitTitles } from "../draw/text/fit-titles.js";
import { prepareText } from "../draw/text/prepare-text.js";
import { showHyphens } from "../draw/text/show-hyphens.js";
import type { FontFile, Limits } from "../route/options/options.js";
import { checkHeader, hasNoAlpha, sample, stylePhotos } from "./photos.js";

const FONT_ADVICE =
  "Pass a font file in `fonts`, or for emoji, `emoji: twemoji` from @masthead/og-image/emoji.";

export interface WasmFont extends FontFile {
  /** What it can draw, where that is known. */
  ranges?: Ranges;
}

let ready: Promise<unknown> | undefined;

/** Draws in the isolate itself, with Takumi: satori compiles WebAssembly as it runs, which workerd forbids. */
export function createWasmRenderer(
  { fonts, limits }: { fonts: ReadonlyArray<string | WasmFont>; limits: Limits },
  emoji: EmojiSet | string | undefined,
): Renderer {
  let faces: LoadedFace[] | undefined;
  const loadFaces = (): LoadedFace[] => (faces ??= fonts.map(toFace));
  let takumi: Takumi | undefined;
  let fingerprint: string | undefined;

  async function draw(job: Job, readEmoji: ReadEmoji): Promise<Outcome> {
    const engine = (takumi ??= await startEngine());
    const { sources } = job;
    const timings: Timings = {};
    await allPhotos(
      sources.map(async (bytes, source) => checkHeader(bytes, source, limits.photoPixels)),
    );
    const lossless = isLossless(job);
    await addBackdrops(job, async (source) =>
      hasNoAlpha(job, source) ? undefined : sample(engine, job, source),
    );
    stylePhotos(job);

    const text = await prepareText(job, loadFaces(), readEmoji, (face) => face as LoadedFace);
    const photos = job.photos.map(({ source }, index) => ({
      src: photoRef(index),
      data: sources[source] as Uint8Array,
      cache: "none" as const,
    }));
    try {
      const card = await openTakumi(engine, job, text, Promise.resolve(photos));
      await fitTitles(job.tree, card);
      await showHyphens(job.tree, card);
      const [node, options] = await card.build();
      const encode = (format: Format): Promise<Uint8Array> =>
        engine.render(node, { ...options, ...format });
      const image = await timed(timings, "raster", () =>
        job.response ? encodeAsAsked(job, encode) : encodeSmallEnough(lossless, encode),
      );
      // The usual advice names packages, which cannot be loaded here.
      const warnings = text.warnings.map((warning) => warning.replace(/Install .*/, FONT_ADVICE));
      const lacksEmoji = text.lacksEmoji && typeof emoji !== "object";
      return { image, warnings, timings, partial: text.lacksLetters || lacksEmoji };
    } catch (cause) {
      // Takumi says that an image failed to decode, but not which.
      await allPhotos(sources.map((_, source) => sample(engine, job, source)));
      throw cause;
    }
  }

  return {
    capacity: 1,
    async close() {
      takumi?.free();
      takumi = undefined;
    },
    async fingerprint() {
      return (fingerprint ??= JSON.stringify([
        "takumi-wasm 2",
        typeof emoji === "object" ? emoji.name : emoji,
        await Promise.all(
          loadFaces().map(async (face) => ({
            ...face,
            source: await digest(face.source as Bytes),
          })),
        ),
      ]));
    },

    // Drawing mutates the tree, so it gets a copy. The original belongs to the scene, which must
    // stay unchanged.
    draw: (job, readAsset) =>
      draw({ ...job, tree: structuredClone(job.tree) }, emojiReader(emoji, readAsset)).catch(
        orBroken,
      ),
  };
}

async function startEngine(): Promise<Takumi> {
  try {
    const { default: wasm, init, Renderer } = await import("takumi-js/wasm");
    await (ready ??= init({ module_or_path: wasm }));
    return new Renderer();
  } catch (cause) {
    throw new UnavailableError(
      `Takumi's WebAssembly does not load: ${describe(cause)}. The host must support \`.wasm\` modules. Oxygen does not: draw cards in a separate service there.`,
      { cause },
    );
  }
}

function emojiReader(
  emoji: EmojiSet | string | undefined,
  readAsset?: (href: string) => Promise<Uint8Array>,
): ReadEmoji {
  if (typeof emoji === "object") return emoji.read;
  if (!emoji || !readAsset) return async () => undefined;
  return (file) => readAsset(`${emoji.replace(/\/$/, "")}/${file}`).catch(() => undefined);
}

function toFace(font: string | WasmFont): LoadedFace {
  if (typeof font === "string" || !font.data) {
    throw new UnavailableError(
      `Workers have no file system, so give the font "${typeof font === "string" ? font : font.name}" as { name, data }`,
    );
  }
  const { name, weight, style = "normal", ranges } = font;
  return { family: name, name, weight, style, ranges, source: new Uint8Array(font.data) };
}
