import type { ReactElement } from "react";
import { fromBase64 } from "../base/bytes.js";
import type { Job, Outcome, ResponseFont } from "../draw/renderer.js";
import type { EmojiSet } from "../draw/text/emoji.js";
import { readRanges } from "../draw/text/font-ranges.js";
import { unpackWoff } from "../draw/text/unpack-woff.js";
import { readOptions } from "../route/options/read-options.js";
import type {
  ImageResponseOptions as NodeOptions,
  ResponseSettings,
} from "../route/response/options.js";
import { PendingResponse } from "../route/response/pending-response.js";
import { createResponder, type Responder } from "../route/response/responder.js";
import { DEFAULT_FONTS } from "./default-fonts.js";
import { LIMITS } from "./limits.js";
import { fetchExplained } from "./own-host.js";
import { createWasmRenderer, type WasmFont } from "./wasm-renderer.js";
import { addYogaDefaults } from "./yoga-defaults.js";

/**
 * The options of `ImageResponse` on Workers. Here `debug` has no effect, and `vercelOg` chooses
 * only the default font and whether letters are kerned.
 */
export interface ImageResponseOptions extends Omit<NodeOptions, "emoji"> {
  /**
   * The emoji to draw: pass `twemoji` from `@masthead/og-image/emoji`. Without it, or with only a
   * style's name, emoji are left out and reported.
   */
  emoji?: NodeOptions["emoji"] | EmojiSet;
}

const OTHER_ENGINE =
  "On Workers it is drawn by Takumi and not by satori, so lines may break and boxes may sit differently than in @vercel/og.";

let shared: Responder | undefined;

/** Takumi's WebAssembly reads no WOFF, and draws a box for a character that a font lacks. */
async function openFont(font: ResponseFont): Promise<WasmFont> {
  const data = await unpackWoff(font.data);
  return { ...font, data, ranges: readRanges(data) };
}

function createShared(): Responder {
  const settings = readOptions({}, LIMITS);

  async function draw(job: Job, { style, emoji }: ResponseSettings): Promise<Outcome> {
    const { defaultFont } = style;
    const own = style.fonts.length
      ? style.fonts
      : [{ name: defaultFont, data: fromBase64(DEFAULT_FONTS[defaultFont]) }];
    const fonts = await Promise.all(own.map(openFont));
    addYogaDefaults(
      job.tree,
      fonts.map(({ name }) => name),
    );
    // Words are then as wide as that release measured them, so that lines break where they did.
    if (style.textRules.measuresLetters) job.tree.props.style.fontFeatureSettings = '"kern" 0';
    // An engine never forgets a font, and the next response may bring another of the same name.
    const renderer = createWasmRenderer({ fonts, limits: settings.limits }, emoji);
    try {
      const outcome = await renderer.draw(job);
      if ("image" in outcome) {
        outcome.warnings.push(OTHER_ENGINE);
        if (style.debug) outcome.warnings.push("The option `debug` has no effect on Workers.");
      }
      return outcome;
    } finally {
      await renderer.close();
    }
  }

  // A Worker has no look-up of its own, so a host is judged by its spelling alone.
  const transports = { fetchPublic: fetchExplained, fetchAny: fetchExplained };
  return createResponder({ settings, capacity: 1, draw, ...transports });
}

/**
 * A `Response` that holds an image of a JSX element, and replaces the class of this name in
 * `@vercel/og`. On Workers it draws with Takumi, so lines may break elsewhere than on Node.
 */
export class ImageResponse extends PendingResponse {
  constructor(element: ReactElement, options: ImageResponseOptions = {}) {
    super((shared ??= createShared())(element, options));
  }
}
