import type { Timings } from "../draw/renderer.js";
import { SHORT_LIFE, type CachedCard } from "./card-cache.js";

/** How long clients may keep an image. */
const LIFETIMES = {
  /** The URL changes with the content. */
  lasting: "public, max-age=31536000, immutable",
  /** The default card, whose URL stays the same. */
  hour: "public, max-age=3600",
  short: `public, max-age=${SHORT_LIFE}`,
};

export interface Answer {
  found: CachedCard;
  lifetime: keyof typeof LIFETIMES;
}

export function imageResponse(
  request: Request,
  { found: { entry, status }, lifetime }: Answer,
  timings?: Timings,
): Response {
  const etag = `"${entry.hash.slice(0, 32)}"`;
  let timing = `cache;desc=${status}`;
  for (const phase in timings) timing += `, ${phase};dur=${timings[phase]?.toFixed(1)}`;
  const headers: Record<string, string> = {
    "Cache-Control": LIFETIMES[entry.partial ? "short" : lifetime],
    ETag: etag,
    "Server-Timing": timing,
  };

  const known = request.headers.get("If-None-Match");
  if (known === "*" || known?.includes(etag)) return new Response(null, { status: 304, headers });
  headers["Content-Type"] = entry.contentType;
  headers["Content-Length"] = String(entry.bytes.length);
  return new Response(request.method === "HEAD" ? null : entry.bytes, { headers });
}

export function errorResponse(
  status: number,
  message: string,
  headers?: Record<string, string>,
): Response {
  return new Response(message, {
    status,
    headers: {
      "Content-Type": "text/plain; charset=utf-8",
      "Cache-Control": "no-store",
      ...headers,
    },
  });
}
