import type { Renderer } from "takumi-js/node";
import { photoRef, slotOf, walk } from "../../card/scene/scene.js";
import { timed } from "../../draw/renderer.js";
import { openTakumi, type TakumiImage } from "../../draw/takumi-scene.js";
import type { PhotoFile } from "../photos/photo-file.js";
import { cutBeforeLayout } from "../photos/placement.js";
import type { Drawing, Open } from "./drawing.js";
import { storedPng } from "./encode.js";

/** Takumi is imported as an ES module, because hosts' tracers miss the binary that its CommonJS build loads. */
export async function loadTakumi(): Promise<{ open: Open }> {
  const { Renderer } = await import("takumi-js/node");
  const renderer = new Renderer({ cacheMaxBytes: 8 * 1024 * 1024 });
  return { open: (drawing) => open(renderer, drawing) };
}

async function open(renderer: Renderer, drawing: Drawing): ReturnType<Open> {
  const { job, text, lossless, timings } = drawing;
  const photos = timed(timings, "decode", () => decodePhotos(drawing));
  // Avoid an unhandled rejection. The error is thrown later, where the photos are awaited.
  photos.catch(() => {});
  keepNaturalSizes(drawing);
  const card = await openTakumi(renderer, job, text, photos);

  return {
    ...card,
    async draw() {
      const [node, options] = await card.build();
      const bytes = await timed(timings, "raster", () =>
        renderer.render(node, { ...options, format: lossless ? "png" : "raw" }),
      );
      return lossless ? { png: bytes } : { rgba: bytes };
    },
  };
}

function decodePhotos({ job, files }: Drawing): Promise<TakumiImage[]> {
  return Promise.all(
    job.photos.map(async (slot, index) => {
      const { natural, isVector, decode } = files[slot.source] as PhotoFile;
      const pixels = await decode({
        ...cutBeforeLayout(slot, natural, isVector, job.size),
        mayBeSmaller: slot.isFixed && slot.fit !== "none",
      });
      // Takumi takes raw pixels too, but is three times slower with them.
      return { src: photoRef(index), data: await storedPng(pixels), cache: "none" };
    }),
  );
}

/**
 * Gives an unsized image its file's dimensions, so that it is not laid out at the size of the
 * scaled copy.
 */
function keepNaturalSizes({ job, files }: Drawing): void {
  walk(job.tree, ({ props }) => {
    const slot = slotOf(job.photos, props.src);
    const isSized =
      /(^| )(w|h|size)-/.test(props.tw ?? "") ||
      [props, props.style].some(({ width, height }) => width ?? height);
    if (slot && !isSized) Object.assign(props, files[slot.source]?.natural);
  });
}
