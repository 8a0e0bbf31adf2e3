import { feedLinksOf, fragmentOf, type PageFacts } from "../../../checks/document/page-facts.js";
import type { Element } from "../../../checks/document/parse-html.js";
import { placeOf } from "../../../checks/rules/rule.js";
import type { Referrers } from "../../../checks/rules/site-facts.js";
import type { Crawl } from "./context.js";

const MAX_CACHED = 20_000;
/** Hosts add these scripts themselves, so a build that runs elsewhere does not have them. */
const HOST_SCRIPT = /\/(cdn-cgi|_vercel|\.netlify)\//;

export interface References {
  images: Map<string, Referrers>;
  /** Stylesheets and scripts. */
  assets: Map<string, Referrers>;
  feeds: Map<string, Referrers>;
  /**
   * Records a page's links and files. Returns the kinds of file, such as "scripts", of which
   * robots.txt blocks over half for Google.
   */
  collect(page: PageFacts): string[];
}

/** @param follow Queues a link's target, and says whether it will be checked. */
export function createReferences(
  { client, robots, result: { site } }: Crawl,
  follow: (url: string) => boolean,
): References {
  const images = new Map<string, Referrers>();
  const assets = new Map<string, Referrers>();
  const feeds = new Map<string, Referrers>();
  // Most links are paths that many pages share, and parsing a URL is slow.
  const resolved = new Map<string, string | undefined>();
  const blocked = new Map<string, boolean>();

  function resolve(href: string, base: string): string | undefined {
    if (!/^\/[^/\\]/.test(href) || !client.isOwn(base)) return client.resolve(href, base);
    if (resolved.size > MAX_CACHED) resolved.clear();
    if (!resolved.has(href)) resolved.set(href, client.resolve(href, base));
    return resolved.get(href);
  }

  function collect(page: PageFacts): string[] {
    const base = (page.base && client.resolve(page.base, page.url)) || page.url;
    const counted = new Set<Referrers>();

    function note(table: Map<string, Referrers>, target: string, element: Element): void {
      const referrers = table.get(target) ?? { url: "", pages: 0 };
      if (counted.has(referrers)) return;
      counted.add(referrers);
      table.set(target, referrers);
      referrers.pages++;
      // Keep the referrer with the shortest URL, so that a report does not depend on which page
      // answered first.
      const gain = referrers.url.length - page.url.length || (page.url < referrers.url ? 1 : -1);
      if (!referrers.url || gain > 0)
        Object.assign(referrers, structuredClone(placeOf(element)), { url: page.url });
    }

    for (const link of page.links) {
      const href = link.attributes.href?.trim() ?? "";
      if ((href[0] === "#" && !page.base) || /\bnofollow\b/i.test(link.attributes.rel ?? ""))
        continue;
      const target = resolve(href, base);
      // Cloudflare rewrites email links to this path, and a script of its own puts them back.
      if (!target || !client.isOwn(target) || target.includes("/cdn-cgi/l/") || !follow(target))
        continue;
      note(site.links, target, link);
      const [fragment] = fragmentOf(href);
      if (fragment) note(site.fragments, `${target}#${fragment}`, link);
    }

    for (const link of feedLinksOf(page)) {
      const target = resolve(link.value, base);
      if (target && client.mayRequest(target)) note(feeds, target, link);
    }

    const files = {
      stylesheet: new Set<string>(),
      script: new Set<string>(),
      image: new Set<string>(),
    };
    for (const image of page.images) {
      const source = image.attributes.src?.trim();
      const target = source && resolve(source, base);
      if (!target || !client.mayRequest(target)) continue;
      note(images, target, image);
      files.image.add(target);
    }
    for (const { kind, href, element } of page.assets) {
      const target = resolve(href, base);
      if (!target || !client.mayRequest(target) || HOST_SCRIPT.test(target)) continue;
      note(assets, target, element);
      files[kind].add(target);
    }
    return Object.entries(files).flatMap(([kind, urls]) =>
      isMostlyBlocked([...urls], kind === "image" ? "Googlebot-Image" : "Googlebot")
        ? `${kind}s`
        : [],
    );
  }

  /** Sites block a tracker or a badge on purpose, so one file among others does not count. */
  function isMostlyBlocked(urls: string[], agent: string): boolean {
    return urls.filter((url) => isBlocked(url, agent)).length > urls.length / 2;
  }

  /** Pages share most of their files, and a long robots.txt is slow to match. */
  function isBlocked(url: string, agent: string): boolean {
    if (blocked.size > MAX_CACHED) blocked.clear();
    const answer = blocked.get(url) ?? !robots.allows(url, agent);
    blocked.set(url, answer);
    return answer;
  }

  return { images, assets, feeds, collect };
}
