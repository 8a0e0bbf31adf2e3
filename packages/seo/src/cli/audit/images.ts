import { measureImage } from "../../checks/document/measure-image.js";
import type { ImageFacts } from "../../checks/document/page-facts.js";
import { blocksPreviews, type RobotsTxt } from "../../checks/document/robots-txt.js";
import type { Client } from "./client.js";

/** Facebook's limit. A larger image is not read to its end. */
const MAX_BYTES = 8_000_000;
/** How much of the HTML report may be images. */
const REPORT_BYTES = 30_000_000;

/**
 * Fetches and measures each share image once.
 * @param images Gets data URIs for the report, if there is to be one.
 */
export function createImageProbe(
  client: Client,
  robots: RobotsTxt,
  dataUrls?: Map<string, string>,
): (url: string) => Promise<ImageFacts | undefined> {
  const known = new Map<string, Promise<ImageFacts | undefined>>();
  let kept = 0;

  async function probe(url: string): Promise<ImageFacts | undefined> {
    if (blocksPreviews(robots, url)) return { blocked: true };
    let reply = await client.follow(url, MAX_BYTES);
    // An image route sheds load when the audit asks for many new cards at once.
    if (reply.status === 503 || reply.status === 429) {
      await new Promise((resolve) => setTimeout(resolve, 2000));
      reply = await client.follow(url, MAX_BYTES);
    }
    if (reply.redirect) return;
    if (reply.status !== 200)
      return { problem: `it ${reply.problem ?? `answers ${reply.status}`}` };
    const facts = measureImage(reply.body);
    if (dataUrls && facts.type && kept + reply.body.length < REPORT_BYTES && !reply.cut) {
      kept += reply.body.length;
      dataUrls.set(url, `data:${facts.type};base64,${reply.body.toString("base64")}`);
    }
    return facts;
  }

  return (url) => {
    const facts = known.get(url) ?? probe(url);
    known.set(url, facts);
    return facts;
  };
}
