import * as z from "zod";
import { parseOptions } from "../../base/parse-options.js";
import type { Size } from "../../card/size.js";
import type { ResponseStyle } from "../../draw/renderer.js";
import { fontFault } from "../../draw/text/check-font.js";
import type { EmojiSet } from "../../draw/text/emoji.js";
import { hostList } from "../options/read-options.js";
import { DEFAULT_RELEASE, RELEASE, styleOfRelease } from "./releases.js";

/** The options of `ImageResponse`: those of `@vercel/og`, and a few of Masthead's own. */
export interface ImageResponseOptions extends ResponseInit {
  /** The image's width in pixels, from 1 to 4,096. @default 1200 */
  width?: number;
  /** The image's height in pixels, from 1 to 4,096. @default 630 */
  height?: number;
  /**
   * TTF, OTF, WOFF or WOFF2 fonts. Text that names none of them uses the first, and a variable font
   * is drawn at its default weight.
   * @default Noto Sans, or Geist if `vercelOg` is 0.10 or later
   */
  fonts?: ReadonlyArray<{
    /** The font's family, as `fontFamily` refers to it. */
    name: string;
    /** The contents of the font file. */
    data: ArrayBuffer | Uint8Array;
    /** The font's weight, from 1 to 1,000. @default 400 */
    weight?: number;
    /** Whether the font is upright or italic. @default "normal" */
    style?: "normal" | "italic";
    /**
     * The language that the font is for, such as `ja-JP`, which an element's `lang` attribute
     * selects.
     */
    lang?: string;
  }>;
  /**
   * The emoji style. Emoji are always drawn as Twemoji, and any other style is reported to
   * `onError`.
   * @default "twemoji"
   */
  emoji?: "twemoji" | "openmoji" | "blobmoji" | "noto" | "fluent" | "fluentFlat";
  /** Draws an outline around each box. @default false */
  debug?: boolean;
  /**
   * The release of `@vercel/og` that the template was written for, such as `"0.6.8"` or `"1.0"`. It
   * decides the default font and how text is measured. Leaving it out is reported to `onError`.
   * @default "0.8"
   */
  vercelOg?: string;
  /**
   * The image's format. A JPEG is far smaller for a photo, and is white where a PNG would be
   * transparent.
   * @default "png"
   */
  format?: "png" | "jpeg";
  /**
   * Hosts with a private address that images may come from, in the same forms as for
   * `createOgImage`. Public hosts need no listing, and nor does any host in development.
   * @default []
   * @example imageHosts: ["assets.internal", "127.0.0.1:3000"]
   */
  imageHosts?: readonly string[];
  /**
   * Called for a failure, an unknown option, and anything that is left out or drawn differently
   * from `@vercel/og`.
   * @default `console.error`, which logs each difference only once
   */
  onError?: (error: Error) => void;
  /** The response's HTTP status. @default 200 */
  status?: number;
  /** The response's status text. */
  statusText?: string;
  /**
   * The response's headers. Yours replace the default `Content-Type` and `Cache-Control`.
   * @default the format's `Content-Type`, and caching for a year outside development
   */
  headers?: Required<ResponseInit>["headers"];
}

/** The options, checked and with their defaults. */
export interface ResponseSettings {
  size: Size;
  /** Of @vercel/og. */
  release: string;
  format: "png" | "jpeg";
  style: ResponseStyle;
  emoji?: EmojiSet;
  imageHosts: string[];
  onError?: (error: Error) => void;
  /** What cannot be honoured. */
  warnings: string[];
}

const MAX_SIDE = 4096;

/** Templates often take a size from the query, as text, or compute one that is not whole. */
const side = z.coerce.number().min(1).max(MAX_SIDE).transform(Math.round);
const NAMED_WEIGHTS = { normal: 400, bold: 700 };

const font = z.object({
  name: z.string(),
  data: z.union(
    [
      z.custom<ArrayBufferView>(ArrayBuffer.isView).transform(viewOf),
      z.instanceof(ArrayBuffer).transform(viewOf),
    ],
    "Expected an ArrayBuffer or a Buffer. Is an `await` missing?",
  ),
  weight: z
    .union([
      z.enum(["normal", "bold"]).transform((name) => NAMED_WEIGHTS[name]),
      z.coerce.number().min(1).max(1000),
    ])
    .optional(),
  // @vercel/og takes any other word, such as "bold", for an upright font.
  style: z
    .string()
    .transform((style) => (style === "italic" ? "italic" : "normal"))
    .optional(),
  lang: z.string().optional(),
});

const schema = z.object({
  width: side.default(1200),
  height: side.default(630),
  fonts: z.array(font).nullish(),
  emoji: z
    .union([z.string(), z.custom<EmojiSet>((set) => typeof Object(set).read === "function")])
    .optional(),
  debug: z.coerce.boolean().default(false),
  vercelOg: z.string().regex(RELEASE, 'Expected a release such as "0.6.8" or "1.0"').optional(),
  format: z.enum(["png", "jpeg"]).default("png"),
  imageHosts: hostList,
  onError: z
    .custom<(error: Error) => void>((value) => typeof value === "function", "Expected a function")
    .optional(),
});

const KNOWN = new Set([...Object.keys(schema.shape), "status", "statusText", "headers"]);

const NO_RELEASE = `It is drawn as by @vercel/og ${DEFAULT_RELEASE}. Other releases break lines elsewhere, and those from 0.10 have another default font. Set \`vercelOg\` to the template's release, such as "${DEFAULT_RELEASE}" or "1.0".`;

/** Throws for an option that is wrong. */
export function readResponseOptions(options: object): ResponseSettings {
  const parsed = parseOptions("ImageResponse", schema, options);
  const { width, height, emoji, debug, vercelOg, format, imageHosts, onError } = parsed;
  const release = vercelOg ?? DEFAULT_RELEASE;
  const fonts = parsed.fonts ?? [];
  for (const { name, data } of fonts) {
    const fault = fontFault(data);
    if (fault) throw new TypeError(`ImageResponse: the font "${name}" cannot be read: ${fault}`);
  }

  const warnings = Object.keys(options)
    .filter((name) => !KNOWN.has(name))
    .map((name) => `The option \`${name}\` is unknown, and has no effect.`);
  if (typeof emoji === "string" && emoji !== "twemoji")
    warnings.push(`The emoji style "${emoji}" is not available, so emoji are Twemoji.`);
  if (!vercelOg) warnings.push(NO_RELEASE);

  return {
    size: { width, height },
    release,
    format,
    style: { fonts, debug, ...styleOfRelease(release) },
    emoji: typeof emoji === "object" ? emoji : undefined,
    imageHosts,
    onError,
    warnings,
  };
}

function viewOf(data: ArrayBuffer | ArrayBufferView): Uint8Array {
  if (data instanceof Uint8Array) return data;
  return ArrayBuffer.isView(data)
    ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
    : new Uint8Array(data);
}
