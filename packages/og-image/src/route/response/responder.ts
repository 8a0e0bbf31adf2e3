import { isDevelopment } from "../../base/environment.js";
import { describe } from "../../base/errors.js";
import { readElement } from "../../card/scene/response-scene.js";
import type { Job, Outcome } from "../../draw/renderer.js";
import { ANY_HOST, isHost } from "../fetch/fetch-photo.js";
import type { Transport } from "../fetch/transport.js";
import type { Settings } from "../options/options.js";
import { reporters } from "../options/read-options.js";
import { createPhotoLoader } from "../photo-loader.js";
import { createRenderSlots } from "../render-slots.js";
import { jobOf, photoLeftOut } from "../scene-job.js";
import { readResponseOptions, type ResponseSettings } from "./options.js";
import type { Pending } from "./pending-response.js";
import { isPrivateHost, privateHostError } from "./private-address.js";
import { differencesFrom } from "./releases.js";

/** What differs between Node and Workers. */
export interface Platform {
  /** For its limits and its log. */
  settings: Settings;
  /** How many images it draws at once. */
  capacity: number;
  /** Starts what an image will need, without waiting for it. */
  prepare?(): void;
  draw(job: Job, given: ResponseSettings): Promise<Outcome>;
  /** Refuses a name that has a private address, where the platform could reach one. */
  fetchPublic: Transport;
  fetchAny: Transport;
}

/** Starts to draw a response. Throws for an option that is wrong. */
export type Responder = (element: unknown, options: ResponseInit) => Pending;

interface Drawn {
  bytes: Uint8Array;
  lacksPhoto: boolean;
}

type Report = (error: Error) => void;

const MAX_PHOTOS = 100;

export function createResponder(platform: Platform): Responder {
  const { settings, capacity } = platform;
  const slots = createRenderSlots(capacity, settings.limits.queue);
  const loadPhotos = createPhotoLoader(
    { ...settings, imageHosts: [ANY_HOST] },
    capacity + settings.limits.queue,
  );

  async function draw(element: unknown, given: ResponseSettings, report: Report): Promise<Drawn> {
    slots.checkRoom();
    platform.prepare?.();
    const sceneWithout = await readElement(element, given.size);
    const { imageHosts } = given;
    const transport = guardedTransport(platform, imageHosts);
    const request = { origin: "", transport, isAhead: false, rules: imageHosts.join() };
    const loaded = new Map<string, Uint8Array>();
    const failed = new Set<string>();
    function drop(src: string, reason: string): void {
      if (!failed.has(src)) report(photoLeftOut(src, reason));
      failed.add(src);
    }

    // Each further turn leaves out more photos.
    for (;;) {
      const scene = sceneWithout(failed);
      const hrefs = [...new Set(scene.photos.map(({ src }) => src))];
      if (hrefs.length > MAX_PHOTOS)
        throw new RangeError(`It has over ${MAX_PHOTOS} different images`);
      const missing = hrefs.filter((src) => !loaded.has(src));
      for (const src of missing) if (!/^\w+:/.test(src)) drop(src, "it is not an absolute URL");
      for (const photo of await loadPhotos(
        missing.filter((src) => !failed.has(src)),
        request,
      )) {
        if ("bytes" in photo) loaded.set(photo.src, photo.bytes);
        else drop(photo.src, photo.reason);
      }
      if (hrefs.some((src) => failed.has(src))) continue;

      const format = given.format === "jpeg" ? "jpeg" : undefined;
      const job: Job = { ...jobOf(scene, hrefs, loaded), format, response: given.style };
      const outcome = await slots.run({ lane: "wanted" }, () => platform.draw(job, given));
      if ("image" in outcome) {
        const differences = differencesFrom(given.release, scene.tree);
        for (const warning of [...scene.warnings, ...differences, ...outcome.warnings])
          report(new Error(warning));
        // A copy, since the bytes may be a view of a larger message.
        return { bytes: new Uint8Array(outcome.image.bytes), lacksPhoto: failed.size > 0 };
      }
      for (const { source, reason } of outcome.broken) drop(hrefs[source] as string, reason);
    }
  }

  return (element, options) => {
    const given = readResponseOptions(options);
    const init = responseInit(options, given);
    // The log gets each difference once, or a template would fill it with every request.
    const own = given.onError && reporters(given.onError).onError;
    const named = (cause: Error): Error =>
      new Error(`ImageResponse: ${describe(cause)}`, { cause });
    const report: Report = (error) => (own ?? settings.onErrorOnce)(named(error));
    for (const warning of given.warnings) report(new Error(warning));

    const drawing = draw(element, given, report).catch((cause) => {
      const error = named(cause);
      (own ?? settings.onError)(error);
      throw error;
    });
    let isCancelled = false;
    const body = new ReadableStream<Uint8Array>({
      // A stream takes a rejection here as its own error, which only a reader meets.
      async start(controller) {
        const { bytes } = await drawing;
        if (isCancelled) return;
        controller.enqueue(bytes);
        controller.close();
      },
      cancel: () => void (isCancelled = true),
    });
    return { body, init, drawing };
  };
}

/** It is called again for each redirect. */
function guardedTransport({ fetchAny, fetchPublic }: Platform, imageHosts: string[]): Transport {
  return async (request) => {
    const url = new URL(request.url);
    if (isDevelopment() || imageHosts.some((host) => isHost(url, host))) return fetchAny(request);
    if (isPrivateHost(url.hostname)) throw privateHostError(url.host);
    return fetchPublic(request);
  };
}

function responseInit(
  { status, statusText, headers: own }: ResponseInit,
  { format }: ResponseSettings,
): ResponseInit {
  const headers = new Headers(own);
  const defaults = {
    "Content-Type": `image/${format}`,
    "Cache-Control": isDevelopment()
      ? "no-cache, no-store"
      : "public, immutable, no-transform, max-age=31536000",
  };
  for (const [name, value] of Object.entries(defaults))
    if (!headers.has(name)) headers.set(name, value);
  return { status, statusText, headers };
}
