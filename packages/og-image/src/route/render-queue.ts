import type { Settings } from "./options/options.js";
import { fetchPhoto } from "./fetch/fetch-photo.js";
import { photoShape } from "./fetch/photo-shape.js";
import type { Transport } from "./fetch/transport.js";
import { watchOutage } from "./outage.js";
import type { Domain } from "./site.js";
import type { Scene } from "../card/scene/scene.js";
import type { Shape } from "../card/templates/look.js";
import type { Card } from "../card/templates/template.js";
import { compose, followsShapes, MAX_PHOTOS } from "./compose.js";
import { createPhotoLoader } from "./photo-loader.js";
import { createRenderSlots, type Ticket } from "./render-slots.js";
import { jobOf, photoLeftOut } from "./scene-job.js";
import { timed, type Image, type Job, type Renderer, type Timings } from "../draw/renderer.js";

/** What belongs to the one request, or call, that a card is being drawn for. */
export interface RequestScope {
  site: Domain;
  /** See `Job`. */
  format?: Job["format"];
  transport: Transport;
  timings: Timings;
  /** Keeps work going after the response, where the platform would cut it off. */
  defer(work: Promise<unknown>): void;
}

export interface RenderedCard extends Image {
  /** A photo, an emoji or a letter is missing from it, so it should not be kept for long. */
  partial: boolean;
}

/** A render that nobody waits for yet. */
export interface Drawing {
  /** Rejects with a `BusyError` if too many such renders are waiting. */
  rendered: Promise<RenderedCard>;
  /** Marks the render as waited for, so that it no longer waits for an idle worker. */
  hurry(): void;
}

export interface RenderQueue {
  /** Throws a `BusyError` if no further card can be taken on. */
  checkRoom(): void;
  render(card: Card, scene: Scene, scope: RequestScope): Promise<RenderedCard>;
  renderAhead(card: Card, scene: Scene, scope: RequestScope): Drawing;
}

/** Gathers a scene's photos and has it drawn. A card takes its place in the queue only once it has them. */
export function createRenderQueue(settings: Settings, renderer: Renderer): RenderQueue {
  const slots = createRenderSlots(renderer.capacity, settings.limits.queue);
  const loadPhotos = createPhotoLoader(settings, renderer.capacity + settings.limits.queue);

  async function render(
    card: Card,
    first: Scene,
    { site, format, transport, timings }: RequestScope,
    ticket: Ticket,
  ): Promise<RenderedCard> {
    const read = (src: string): Promise<Uint8Array> =>
      fetchPhoto(src, site.origin, settings, transport);
    renderer.prepare?.();
    const loaded = new Map<string, Uint8Array>();
    const shapes = new Map<string, Shape>();
    const failed = new Set<string>();
    function drop(src: string, reason: string): void {
      if (failed.has(src)) return;
      failed.add(src);
      settings.onError(photoLeftOut(src, reason));
    }

    // Each pass after the first drops failed photos or uses their measured shapes. A template may
    // invent new URLs on every pass, so the failures are counted.
    for (let scene = first; ; scene = await compose(card, settings, site, failed, shapes)) {
      if (failed.size > MAX_PHOTOS)
        throw new Error(`Over ${MAX_PHOTOS} photos could not be loaded`);
      const hrefs = [...new Set(scene.photos.map(({ src }) => src))];
      const missing = hrefs.filter((src) => !loaded.has(src));
      if (missing.length > 0) {
        const request = { origin: site.origin, transport, isAhead: ticket.lane === "ahead" };
        for (const photo of await timed(timings, "photos", () => loadPhotos(missing, request))) {
          if ("bytes" in photo) loaded.set(photo.src, photo.bytes);
          else drop(photo.src, photo.reason);
          if (photo.wasSlow && ticket.lane === "wanted") ticket.lane = "late";
        }
      }
      if (hrefs.some((src) => failed.has(src))) continue;

      const known = shapes.size;
      for (const src of followsShapes(card, settings) ? hrefs : []) {
        const shape = shapes.get(src) ?? photoShape(loaded.get(src) as Uint8Array);
        if (shape) shapes.set(src, shape);
      }
      if (shapes.size > known) continue;

      const job: Job = { ...jobOf(scene, hrefs, loaded), format };
      const outcome = await slots.run(ticket, () => renderer.draw(job, read));
      if ("image" in outcome) {
        Object.assign(timings, outcome.timings);
        for (const warning of [...scene.warnings, ...outcome.warnings])
          settings.onError(new Error(warning));
        // A copy, since the bytes may be a view of a larger message.
        return {
          ...outcome.image,
          bytes: new Uint8Array(outcome.image.bytes),
          partial: failed.size > 0 || !!outcome.partial,
        };
      }
      for (const { source, reason } of outcome.broken) drop(hrefs[source] as string, reason);
    }
  }

  const renderIfAble = watchOutage(render, settings);

  return {
    checkRoom: slots.checkRoom,
    async render(card, scene, scope) {
      slots.checkRoom();
      return renderIfAble(card, scene, scope, { lane: "wanted" });
    },
    renderAhead(card, scene, scope) {
      const ticket: Ticket = { lane: "ahead" };
      const rendered = renderIfAble(card, scene, scope, ticket);
      return { rendered, hurry: () => slots.hurry(ticket) };
    },
  };
}
