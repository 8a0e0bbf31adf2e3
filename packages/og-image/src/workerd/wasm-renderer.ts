import type { Renderer as Takumi } from "takumi-js/wasm";
import { toTakumi } from "../draw/takumi-scene.js";
import type { Settings } from "../route/options/options.js";
import { describe, UnavailableError } from "../base/errors.js";
import type { EmojiSet, ReadEmoji } from "../draw/text/emoji.js";
import { digest, type Bytes } from "../base/bytes.js";
import {
  JPEG_QUALITIES,
  MAX_CARD_BYTES,
  timed,
  type Broken,
  type Job,
  type Renderer,
  type Timings,
} from "../draw/renderer.js";
import { photoRef } from "../card/scene/scene.js";
import type { LoadedFace } from "../draw/text/face.js";
import { prepareText } from "../draw/text/prepare-text.js";
import { refuse, stylePhotos, UNREADABLE } from "./photos.js";

let ready: Promise<unknown> | undefined;

/** Draws in the isolate itself, with Takumi: satori compiles WebAssembly as it runs, which workerd forbids. */
export function createWasmRenderer(
  { fonts, limits }: Settings,
  emoji: EmojiSet | string | undefined,
): Renderer {
  let faces: LoadedFace[] | undefined;
  const loadFaces = (): LoadedFace[] => (faces ??= fonts.map(toFace));
  let takumi: Takumi | undefined;
  let fingerprint: string | undefined;

  return {
    capacity: 1,
    close: async () => {},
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

    async draw(job, readAsset) {
      const engine = (takumi ??= await startEngine());
      const timings: Timings = {};
      const broken = job.sources.flatMap((bytes, source) => {
        const reason = refuse(bytes, limits.photoPixels);
        return reason ? { source, reason } : [];
      });
      if (broken.length) return { broken };

      const tree = stylePhotos(job);
      const readEmoji = emojiReader(emoji, readAsset);
      const text = await prepareText(tree, loadFaces(), readEmoji, (face) => face as LoadedFace);
      const { node, options, images } = await timed(timings, "layout", () =>
        toTakumi(engine, tree, text.faces, text.emoji),
      );
      job.photos.forEach(({ source }, index) =>
        images.push({
          src: photoRef(index),
          data: job.sources[source] as Uint8Array,
          cache: "none",
        }),
      );

      const formats = [
        ...(job.photos.every(({ logo }) => logo) ? [{ format: "png" as const }] : []),
        ...JPEG_QUALITIES.map((quality) => ({ format: "jpeg" as const, quality })),
      ];
      for (const format of formats) {
        const bytes = await timed(timings, "raster", () =>
          engine.render(node, { ...options, ...format, images }),
        ).catch(async (cause) => {
          const undecodable = await findBroken(engine, job);
          if (!undecodable.length) throw cause;
          return undecodable;
        });
        if (Array.isArray(bytes)) return { broken: bytes };
        if (bytes.length >= MAX_CARD_BYTES) continue;
        // The usual advice names packages, which cannot be loaded here.
        const warnings = text.warnings.map((warning) =>
          warning.replace(
            /Install .*/,
            "Pass a font file in `fonts`, or for emoji, `emoji: twemoji` from @masthead/og-image/emoji.",
          ),
        );
        const image = { bytes, contentType: `image/${format.format}` } as const;
        // Its URL stays when `emoji` is set, so clients must not keep it.
        return { image, warnings, timings, partial: text.lacksEmoji && typeof emoji !== "object" };
      }
      throw new Error("The card is too detailed to fit in 600 kB");
    },
  };
}

async function startEngine(): Promise<Takumi> {
  try {
    const { default: wasm, init, Renderer } = await import("takumi-js/wasm");
    await (ready ??= init({ module_or_path: wasm }));
    return new Renderer();
  } catch (cause) {
    throw new UnavailableError(
      `Takumi's WebAssembly does not load: ${describe(cause)}. The host must take \`.wasm\` modules. Oxygen does not: draw cards in a separate service there.`,
      { cause },
    );
  }
}

function emojiReader(
  emoji: EmojiSet | string | undefined,
  readAsset: (href: string) => Promise<Uint8Array>,
): ReadEmoji {
  if (typeof emoji === "object") return emoji.read;
  if (!emoji) return async () => undefined;
  return (file) => readAsset(`${emoji.replace(/\/$/, "")}/${file}`).catch(() => undefined);
}

function toFace(font: Settings["fonts"][number]): LoadedFace {
  if (typeof font === "string" || !font.data) {
    throw new UnavailableError(
      `Workers have no files, so give the font "${typeof font === "string" ? font : font.name}" as { name, data }`,
    );
  }
  const { name, weight = 400, style = "normal" } = font;
  return { family: name, name, weight, style, source: new Uint8Array(font.data) };
}

/** Takumi says that an image failed to decode, but not which. This tries each alone. */
async function findBroken(engine: Takumi, { sources }: Job): Promise<Broken> {
  const broken: Broken = [];
  for (const [source, src] of sources.entries()) {
    await engine
      .render({ type: "image", src, width: 1, height: 1 }, { width: 1, height: 1, format: "raw" })
      .catch(() => broken.push({ source, reason: UNREADABLE }));
  }
  return broken;
}
