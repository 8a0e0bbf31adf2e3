import * as z from "zod";
import { parseOptions } from "../../base/parse-options.js";
import type { Size } from "../../card/size.js";
import type { ResponseFont, ResponseStyle } from "../../draw/renderer.js";
import { fontFault } from "../../draw/text/check-font.js";
import type { EmojiSet } from "../../draw/text/emoji.js";
import { hostList } from "../options/read-options.js";
import { DEFAULT_RELEASE, RELEASE, styleOfRelease } from "./releases.js";

/** @vercel/og's options, and a few of Masthead's. */
export interface ImageResponseOptions extends ResponseInit {
  /** Up to 4,096 pixels. @default 1200 */
  width?: number;
  /** Up to 4,096 pixels. @default 630 */
  height?: number;
  /** TTF, OTF, WOFF or WOFF2 files. The first is for text that names none of them. */
  fonts?: ReadonlyArray<Omit<ResponseFont, "data"> & { data: ArrayBuffer | Uint8Array }>;
  /** Every style is drawn as Twemoji, and one of the others is reported. @default "twemoji" */
  emoji?: "twemoji" | "openmoji" | "blobmoji" | "noto" | "fluent" | "fluentFlat";
  /** Outlines each box. @default false */
  debug?: boolean;
  /**
   * The release of @vercel/og that the template was written for. It decides the default font, and how
   * text is measured.
   * @default "0.8"
   */
  vercelOg?: string;
  /** A JPEG is far smaller for a photo, and has white where a PNG is transparent. @default "png" */
  format?: "png" | "jpeg";
  /**
   * Hosts that images may come from although their address is private. Public hosts need no listing.
   * @example imageHosts: ["assets.internal", "127.0.0.1:3000"]
   */
  imageHosts?: readonly string[];
  /** Hears of a failure, and of all that is left out or drawn differently. @default console.error */
  onError?: (error: Error) => void;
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
