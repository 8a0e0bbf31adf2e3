import { gunzipSync } from "node:zlib";
import sax from "sax";
import type { SiteFacts } from "../../checks/rules/site-facts.js";
import { quote } from "../../checks/rules/rule.js";
import type { Client } from "./client.js";
import { decode } from "./decode.js";

const MAX_BYTES = 52_428_800;
const MAX_URLS = 50_000;
const MAX_FILES = 1000;

type Listing = Pick<SiteFacts, "listed" | "sitemapComplete" | "sitemapFaults">;

/**
 * Reads the sitemaps that robots.txt names, else `/sitemap.xml`, and the parts of any index.
 * @param hasRoom Says whether to go on, given how many URLs are known.
 */
export async function readSitemaps(
  named: string[],
  client: Client,
  hasRoom: (count: number) => boolean,
  skipped: (url: string) => void,
): Promise<Listing> {
  const listing: Listing = { listed: new Map(), sitemapComplete: true, sitemapFaults: [] };
  const guess = named.length ? undefined : `${client.origin}/sitemap.xml`;
  const files = new Set(
    guess ? [guess] : named.flatMap((href) => client.resolve(href, client.origin) ?? []),
  );
  let read = 0;

  for (const url of files) {
    if (!client.mayRequest(url)) skipped(url);
    if (!client.mayRequest(url) || !hasRoom(listing.listed.size) || read++ === MAX_FILES) {
      listing.sitemapComplete = false;
      continue;
    }
    const reply = await client.follow(url, MAX_BYTES);
    // A site need not have a sitemap, and some answer every URL with a page.
    const isAbsent =
      url === guess &&
      ((reply.status >= 400 && reply.status < 500) ||
        /html/.test(reply.headers.get("Content-Type") ?? ""));
    try {
      if (isAbsent || reply.redirect) {
        listing.sitemapComplete = false;
        continue;
      }
      if (reply.status !== 200) throw new Error(reply.problem ?? `answers ${reply.status}`);
      if (reply.cut) throw new Error("is over 50 MB");
      const { isIndex, hrefs } = parseSitemap(reply.body);
      let invalid: string | undefined;
      for (const href of hrefs) {
        const target = /^https?:\/\//i.test(href) && client.resolve(href);
        if (!target) invalid ??= href;
        else if (isIndex) files.add(target);
        else if (client.isOwn(target)) listing.listed.set(target, url);
        else {
          skipped(target);
          listing.sitemapComplete = false;
        }
      }
      if (invalid !== undefined) {
        listing.sitemapFaults.push({
          url,
          problem: `lists ${quote(invalid)}, which is no absolute address`,
        });
      }
    } catch (error) {
      listing.sitemapFaults.push({ url, problem: (error as Error).message });
      listing.sitemapComplete = false;
    }
  }
  return listing;
}

function unzip(bytes: Buffer): Buffer {
  try {
    return bytes[0] === 0x1f && bytes[1] === 0x8b
      ? gunzipSync(bytes, { maxOutputLength: MAX_BYTES })
      : bytes;
  } catch (cause) {
    throw new Error("is a damaged gzip file, or over 50 MB unpacked", { cause });
  }
}

function parseSitemap(bytes: Buffer): { isIndex: boolean; hrefs: string[] } {
  const text = decode(unzip(bytes)).trim();
  // The protocol also allows a plain list.
  if (/^https?:\/\//.test(text)) return { isIndex: false, hrefs: text.split(/\s*[\r\n]\s*/) };

  const parser = sax.parser(true);
  const path: string[] = [];
  const hrefs: string[] = [];
  let root: string | undefined;
  // An image's `loc` lies one level deeper.
  const inLoc = (): boolean => path.length === 3 && path[2] === "loc";
  parser.onerror = ({ message }) => {
    throw new Error(`is not well-formed XML (${message.split("\n")[0]}, line ${parser.line + 1})`);
  };
  parser.onopentag = ({ name }) => {
    path.push(name.replace(/.*:/, ""));
    root ??= path[0];
    if (inLoc()) hrefs.push("");
  };
  parser.onclosetag = () => void path.pop();
  parser.ontext = parser.oncdata = (part) => {
    if (inLoc()) hrefs[hrefs.length - 1] += part.trim();
  };
  parser.write(text).close();

  if (root !== "urlset" && root !== "sitemapindex")
    throw new Error("has no <urlset> or <sitemapindex>");
  if (hrefs.length > MAX_URLS) throw new Error("lists over 50,000 addresses");
  return { isIndex: root === "sitemapindex", hrefs };
}
