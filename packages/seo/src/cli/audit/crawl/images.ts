import { measureImage } from "../../../checks/document/measure-image.js";
import type { ImageFacts } from "../../../checks/document/page-facts.js";
import { blocksPreviews } from "../../../checks/document/robots-txt.js";
import { COMPARED_PREVIEWS, pathOf } from "../result.js";
import type { Answer, Client } from "./client.js";
import type { Crawl } from "./context.js";

/** Facebook's limit. A larger image is not read to its end. */
const MAX_BYTES = 8_000_000;
/** How much of the HTML report may be images. */
const REPORT_BYTES = 30_000_000;
/** The size limit for an image that is fetched only for the report's before-and-after view. */
const REPLACED_BYTES = 600_000;

/** Fetches and measures each share image once. Gives nothing for one that could not be checked. */
export function createImageProbe({
  client,
  robots,
  ledger,
  options,
  result,
}: Crawl): (url: string) => Promise<ImageFacts | undefined> {
  const known = new Map<string, Promise<ImageFacts | undefined>>();
  let kept = 0;

  async function probe(url: string): Promise<ImageFacts | undefined> {
    if (!client.mayRequest(url)) return void ledger.add("other-origin", url);
    if (blocksPreviews(robots, url)) return { blocked: true };
    const answer = await client.follow(url, { maxBytes: MAX_BYTES });
    if (isCardOfLivePage(answer, client)) return void ledger.add("card-not-live", url);
    const { status, problem, redirect, unchecked, body, cut } = answer;
    const reason = unchecked ?? (redirect ? "other-origin" : status === 429 && "image-refused");
    if (reason) return void ledger.add(reason, url);
    if (status !== 200) return { problem: `it ${problem ?? `answers ${status}`}` };
    const facts = measureImage(body);
    if (options.previews && "type" in facts && kept + body.length < REPORT_BYTES && !cut) {
      kept += body.length;
      result.dataUrls.set(url, dataUrl(facts.type, body));
    }
    return facts;
  }

  return (url) => {
    const facts = known.get(url) ?? probe(url);
    known.set(url, facts);
    return facts;
  };
}

/**
 * Whether Masthead's image route found no card because it read the page from the live site, and not
 * from the server under test. A page that this release adds is not on the live site yet.
 */
function isCardOfLivePage({ status, headers }: Answer, { origin, server }: Client): boolean {
  return status === 404 && origin !== server && headers.get("X-Masthead-Page-Origin") === origin;
}

/**
 * For the first pages whose share image differs from the snapshot's, fetches the old and the new
 * image for the HTML report.
 */
export async function keepReplacedImages({
  client,
  robots,
  options,
  result,
}: Crawl): Promise<void> {
  const replaced = [...result.previews]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .flatMap(([url, { image }]) => {
      const href = options.earlierImages.get(pathOf(result, url));
      const earlier = href && client.resolve(href, url);
      return earlier && earlier !== image ? [[earlier, image]] : [];
    });
  for (const url of new Set(replaced.slice(0, COMPARED_PREVIEWS).flat())) {
    if (!url || result.dataUrls.has(url) || !client.mayRequest(url)) continue;
    if (blocksPreviews(robots, url) || !client.hasTime()) continue;
    const { body, cut } = await client.follow(url, { maxBytes: REPLACED_BYTES });
    const facts = measureImage(body);
    if ("type" in facts && !cut) result.dataUrls.set(url, dataUrl(facts.type, body));
  }
}

function dataUrl(type: string, body: Buffer): string {
  return `data:${type};base64,${body.toString("base64")}`;
}
