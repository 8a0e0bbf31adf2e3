import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { scratchFolder } from "../../../test/folder.js";
import { audit, jsonLd, links, og, page, picture, serveSite, SITE, type Answer } from "./audit.js";

// A small sound shop as data, which a test edits to make a release.

export interface ShopPage {
  path: string;
  title: string;
  description?: string;
  shareTitle?: string;
  image?: string;
  text: string;
  /** Its French or English twin. */
  twin?: string;
  data: Array<Record<string, unknown>>;
  offer?: Record<string, unknown>;
  /** Replaces parts of the head. */
  head?: Record<string, string>;
  isUnlisted?: boolean;
}

export interface Shop {
  pages: ShopPage[];
  /** These replace the shop's own. */
  answers: Record<string, Answer>;
  menu?: string;
  hasHreflangInSitemap?: boolean;
}

function entry(path: string, more: Partial<ShopPage> = {}): ShopPage {
  return {
    path,
    title: `About ${path} | Northwind`,
    description: `All there is to know of ${path}.`,
    image: `/cards${path}.jpg`,
    text: `What ${path} is, how it is made and how to care for it. `.repeat(6),
    data: [],
    ...more,
  };
}

const numbered = (prefix: string, amount: number): string[] =>
  Array.from({ length: amount }, (_, index) => `${prefix}${index + 1}`);

/** 19 pages besides its products. */
export function shop(products = 12): Shop {
  const rating = { "@type": "AggregateRating", ratingValue: 5, reviewCount: 1 };
  const organisation = { "@type": "Organization", name: "Northwind" };
  const event = { "@type": "Event", name: "Fair", startDate: "2026-01-02", location: "Here" };
  const pages = [
    ...["/", "/about", "/search", "/contact"].map((path) => entry(path, { data: [organisation] })),
    entry("/fair", { data: [event] }),
    ...numbered("/products/", products).map((path, index) =>
      entry(path, {
        data: [
          {
            "@type": "Product",
            name: path,
            image: "a",
            aggregateRating: index ? undefined : rating,
          },
        ],
        offer: { price: 20 + index, priceCurrency: "EUR", availability: "InStock" },
      }),
    ),
    ...numbered("/blog/", 6).map((path) =>
      entry(path, { data: [{ "@type": "BlogPosting" }, { "@type": "HowTo" }] }),
    ),
    ...numbered("/guides/", 4).flatMap((path) => [
      entry(path, { twin: `/fr${path}` }),
      entry(`/fr${path}`, { twin: path }),
    ]),
  ];
  return { pages, answers: {} };
}

function hreflangs({ path, twin }: ShopPage, tag: string): string {
  const link = (href: string): string =>
    `<${tag} rel="alternate" hreflang="${href.startsWith("/fr/") ? "fr" : "en"}" href="${SITE}${href}"/>`;
  return twin ? link(path) + link(twin) : "";
}

function html(item: ShopPage, { pages, menu, hasHreflangInSitemap }: Shop): string {
  const { path, title, description, image, offer } = item;
  const offers = offer && { "@type": "Offer", ...offer };
  const data = item.data.map((node) => (node["@type"] === "Product" ? { ...node, offers } : node));
  const nav = path === "/" ? (menu ?? links(...pages.map(({ path }) => path))) : links("/");
  return page(path, {
    title: `<title>${title}</title>`,
    ogTitle: og("og:title", item.shareTitle ?? title),
    description: description ? `<meta name="description" content="${description}">` : "",
    image: image ? og("og:image", SITE + image) : "",
    languages: hasHreflangInSitemap ? "" : hreflangs(item, "link"),
    data: jsonLd(data),
    assets:
      '<link rel="stylesheet" href="/assets/app.css"><link rel="modulepreload" href="/assets/app.js">',
    heading: "",
    body: `<nav>${nav}</nav><main><h1>Northwind</h1>${item.text}</main><footer>${"Our address and our terms. ".repeat(30)}</footer>`,
    ...item.head,
  });
}

const card = picture(1200, 630);

export async function serveShop(release: Shop): Promise<string> {
  const image = await card;
  const entries = release.pages
    .filter(({ isUnlisted }) => !isUnlisted)
    .map((item) => {
      const languages = release.hasHreflangInSitemap ? hreflangs(item, "xhtml:link") : "";
      return `<url><loc>${SITE}${item.path}</loc>${languages}</url>`;
    });
  const { origin } = await serveSite({
    ...Object.fromEntries(release.pages.map((item) => [item.path, html(item, release)])),
    "/sitemap.xml": `<urlset>${entries.join("")}</urlset>`,
    "/assets/app.css": "",
    "/assets/app.js": "",
    "*": ({ url = "" }) => (url.endsWith(".jpg") ? image : { status: 404 }),
    ...release.answers,
  });
  return origin;
}

const snapshots = new Map<string, string>();

/** A file with the snapshot of a shop, which has no findings. */
export async function snapshotOf(sound: Shop): Promise<string> {
  const file = join(scratchFolder(), "snapshot.json");
  const known = snapshots.get(JSON.stringify(sound));
  if (known) writeFileSync(file, known);
  else {
    expect(await audit(await serveShop(sound), "--save", file)).toMatchObject({
      status: 0,
      found: [],
    });
    snapshots.set(JSON.stringify(sound), readFileSync(file, "utf8"));
  }
  return file;
}

export type Edit = (release: Shop) => void;

/** Changes the pages whose path matches. */
export function edit(paths: RegExp, change: (page: ShopPage) => Partial<ShopPage>): Edit {
  return ({ pages }) => {
    for (const item of pages) if (paths.test(item.path)) Object.assign(item, change(item));
  };
}

/** Takes pages out of the menu and the sitemap. They answer 404, unless `answer` says otherwise. */
export function remove(paths: RegExp, answer?: (path: string) => Answer): Edit {
  return (release) => {
    for (const { path } of release.pages)
      if (answer && paths.test(path)) release.answers[path] = answer(path);
    release.pages = release.pages.filter(({ path }) => !paths.test(path));
  };
}

export function redirect(Location: string, status = 301): Answer {
  return { status, headers: { Location } };
}

export function move(paths: RegExp, to: string, status = 301): Edit {
  return (release) =>
    edit(paths, ({ path }) => {
      const next = path.replace(paths, to);
      release.answers[path] = redirect(next, status);
      return { path: next };
    })(release);
}

export function answer(path: string, reply: Answer): Edit {
  return ({ answers }) => void (answers[path] = reply);
}

export function released(edits: Edit | Edit[], sound = shop()): Shop {
  const release = structuredClone(sound);
  for (const apply of [edits].flat()) apply(release);
  return release;
}
