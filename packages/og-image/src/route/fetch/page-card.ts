import type { Settings } from "../options/options.js";
import { reportMovedOrigin } from "./moved-origin.js";
import { readHead } from "./read-head.js";
import { discard, get, onlyOn, RefusedError, type Transport } from "./transport.js";
import { quote, StatusError, withDeadline } from "../../base/errors.js";
import type { ServedCard } from "../../card/parse-card.js";

/** A page's card, and the parameters of the image URL that the page gives it. */
export interface PageCard {
  card: ServedCard;
  path: string | null;
  v: string | null;
}

/** A path on this site, with an optional query. */
export function isLocalPath(path: string): boolean {
  return path.length < 2048 && /^\/(?!\/)[^\\\p{Cc}]*$/u.test(path);
}

/**
 * Whether the path in the page's own image URL includes every parameter of the requested path, so
 * that the visitor has added none. It may have more, such as the options of the variant that the
 * page shows by default.
 */
export function isVouchedFor(requested: string, named: string | null): boolean {
  if (named === requested) return true;
  if (!named || !isLocalPath(named)) return false;
  const [path, pairs] = split(requested);
  const [ownPath, ownPairs] = split(named);
  return (
    path === ownPath &&
    new Set(pairs).size === pairs.length &&
    pairs.every((pair) => ownPairs.includes(pair))
  );
}

function split(href: string): [path: string, pairs: string[]] {
  const [path = "", query] = href.split(/\?(.*)/);
  // Published image URLs have these unescaped.
  return [path.replace(/[[\]|^]/g, encodeURIComponent), query?.split("&") ?? []];
}

/**
 * Requests a page as an anonymous visitor and reads its head.
 * Gives the reason if it has no card, and throws if the site cannot be reached or fails for now.
 */
export async function readPageCard(
  origin: string,
  { path, language }: { path: string; language?: string },
  settings: Settings,
  transport: Transport,
): Promise<PageCard | string> {
  const { fetchTime } = settings.limits;
  const page = new URL(origin + path);
  const accepts = { Accept: "text/html", ...(language && { "Accept-Language": language }) };
  try {
    return await withDeadline(
      fetchTime,
      `it took over ${fetchTime} ms (limits.fetchTime)`,
      async (signal) => {
        const response = await get(page, accepts, signal, transport, onlyOn(origin));
        return cardIn(response, page, signal, settings);
      },
    );
  } catch (cause) {
    if (!(cause instanceof RefusedError)) throw cause;
    await reportMovedOrigin(page, cause.url, settings, transport);
    return cause.message;
  }
}

async function cardIn(
  response: Response,
  page: URL,
  signal: AbortSignal,
  { onError }: Settings,
): Promise<PageCard | string> {
  const { status, headers } = response;
  if (status !== 200 || !/html/i.test(headers.get("Content-Type") ?? "")) {
    discard(response);
    if (status >= 500 || status === 408 || status === 429)
      throw new StatusError(`it answered ${status}`);
    // A 404 or 410 means that the visitor asked for a missing page. Any other 4xx, such as a login
    // wall, is for the site's owner to fix, so it is reported.
    if (status > 400 && status !== 404 && status !== 410)
      onError(
        new Error(`The page ${quote(page.href)} answered ${status}, so it has no share image`),
      );
    return status === 200 ? "it is not HTML" : `it answered ${status}`;
  }

  const { card, image } = await readHead(response, signal);
  if (!card || !image) return "its head names no card";
  const params = new URLSearchParams(image.split("?")[1]);
  return { card, path: params.get("path"), v: params.get("v") };
}
