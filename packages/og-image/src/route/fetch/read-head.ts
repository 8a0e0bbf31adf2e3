import { parseCard, type ServedCard } from "../../card/parse-card.js";
import { readBody } from "./transport.js";
import { withoutBrand } from "./without-brand.js";

/** What a page's head says about its card. */
export interface Head {
  card?: ServedCard;
  /** The first `og:image`. */
  image?: string;
  /** Its `og:site_name`, which is sure to be read only on a page that has no card. */
  siteName?: string;
}

/** The first of each in the head. */
interface Found {
  json?: string;
  image?: string;
  title?: string;
  description?: string;
  siteName?: string;
}

/** As much as Facebook reads. */
const MAX_HEAD = 1024 * 1024;
/** Far more than any template shows. */
const MAX_TEXT = 2000;

/** Reads a page no further than its card needs. */
export async function readHead(response: Response, signal?: AbortSignal): Promise<Head> {
  const { found, write, hasEnded } = await createHeadParser();
  const decoder = new TextDecoder();
  let size = 0;
  let card: ServedCard | undefined;
  await readBody(response, signal, (chunk) => {
    const html = decoder.decode(chunk.subarray(0, MAX_HEAD - size), { stream: true });
    // React 18's Node stream pads a chunk with NULs where a character of several bytes does not fit.
    write(html.replaceAll("\0", ""));
    size += chunk.length;
    card ??= found.json ? parseCard(found.json) : undefined;
    const isComplete = !!card && !card.fromPage && !!found.image;
    return isComplete || hasEnded() || size >= MAX_HEAD;
  });
  const { image, siteName } = found;
  return { card: card && withPageText(card, found), image, siteName };
}

/** The card's own props stay where the page has no such tag. */
function withPageText(card: ServedCard, found: Found): ServedCard {
  const props = { ...card.props };
  for (const name of card.fromPage ?? []) {
    const text = found[name]?.replace(/[\0- ]+/g, " ").trim();
    if (!text) continue;
    const kept = text.slice(0, MAX_TEXT);
    props[name] = name === "title" ? withoutBrand(kept, `${props.siteName ?? ""}`) : kept;
  }
  return { ...card, props };
}

interface HeadParser {
  found: Found;
  write(html: string): void;
  hasEnded(): boolean;
}

async function createHeadParser(): Promise<HeadParser> {
  // A server that draws only signed cards never needs it.
  const { Parser } = await import("htmlparser2");
  const found: Found = {};
  let hasEnded = false;
  let text = "";
  const parser = new Parser({
    onopentag(tag, { name, property, content }) {
      // The body may hold visitors' own markup.
      hasEnded ||= tag === "body";
      text = "";
      if (hasEnded || tag !== "meta") return;
      if (name === "masthead:card") found.json ??= content;
      if (name === "description") found.description ??= content;
      if (property === "og:image") found.image ??= content;
      if (property === "og:site_name") found.siteName ??= content?.slice(0, MAX_TEXT);
    },
    ontext: (part) => void (text += part),
    onclosetag(tag) {
      if (tag === "title" && !hasEnded) found.title ??= text;
      hasEnded ||= tag === "head";
    },
  });
  return { found, write: (html) => parser.write(html), hasEnded: () => hasEnded };
}
