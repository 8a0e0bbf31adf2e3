import { createHash } from "node:crypto";
import type { Job, ResponseFont, ResponseStyle } from "../../draw/renderer.js";

// An `ImageResponse` brings its own fonts, mostly the same ones each time. A worker holds on to them, so
// that they are sent and parsed once, and says in each reply which it has.

type SentFont = Omit<ResponseFont, "data"> & { id: string; data?: Uint8Array };

/** A job as it is sent to a worker. */
export interface SentJob extends Omit<Job, "response"> {
  response?: Omit<ResponseStyle, "fonts"> & { fonts: SentFont[] };
}

/** Past either limit, a worker drops its least recently used fonts. */
const MAX_FONTS = 32;
const MAX_BYTES = 48 * 1024 * 1024;

/**
 * Cached font hashes. They are keyed by buffer and offset and not by view, since each response
 * makes a new view of the same ArrayBuffer.
 */
const ids = new WeakMap<ArrayBufferLike, { place: string; id: string }>();

function idOf(data: Uint8Array): string {
  const place = `${data.byteOffset} ${data.length}`;
  const known = ids.get(data.buffer);
  if (known?.place === place) return known.id;
  const id = createHash("sha256").update(data).digest("hex");
  ids.set(data.buffer, { place, id });
  return id;
}

export function withoutHeldFonts({ response, ...job }: Job, held: string[]): SentJob {
  if (!response) return job;
  const fonts = response.fonts.map(({ data, ...font }) => {
    const id = idOf(data);
    return held.includes(id) ? { ...font, id } : { ...font, id, data };
  });
  return { ...job, response: { ...response, fonts } };
}

export interface FontStore {
  /** The job with all its fonts' bytes. The same file is always the same object. */
  restore(job: SentJob): Job;
  held(): string[];
}

export function createFontStore(): FontStore {
  const files = new Map<string, Uint8Array>();

  function take({ id, data, ...font }: SentFont): ResponseFont {
    // A copy, so that the rest of the message can be freed.
    const file = files.get(id) ?? new Uint8Array(data as Uint8Array);
    files.delete(id);
    files.set(id, file);
    return { ...font, data: file };
  }

  function trim(): void {
    let bytes = [...files.values()].reduce((sum, { length }) => sum + length, 0);
    for (const [id, { length }] of files) {
      if (files.size <= MAX_FONTS && bytes <= MAX_BYTES) return;
      files.delete(id);
      bytes -= length;
    }
  }

  return {
    restore({ response, ...job }) {
      if (!response) return job;
      const fonts = response.fonts.map(take);
      trim();
      return { ...job, response: { ...response, fonts } };
    },
    held: () => [...files.keys()],
  };
}
