import { execFileSync } from "node:child_process";
import { createOgImage, type OgImageOptions } from "@masthead/og-image";
import { takumi } from "@masthead/og-image/takumi";
import { getSeoMeta, type Descriptor, type SeoConfig } from "@masthead/seo";
import type { ReactNode } from "react";
import { onTestFinished } from "vitest";
import * as z from "zod";
import { decode, type Picture } from "../../../test/pixels.js";

export const ORIGIN = "https://shop.example";
export const ENGINES = [
  ["satori", undefined],
  ["takumi", takumi()],
] as const;

export const dataUri = (bytes: Uint8Array | string): string =>
  `data:image/png;base64,${Buffer.from(bytes).toString("base64")}`;

/** A page with these meta tags. */
export function htmlOf(tags: Descriptor[]): string {
  const metas = tags.map(
    ({ name, property, content }) =>
      `<meta ${name ? `name="${name}"` : `property="${property}"`} content="${`${content}`.replace(/[&"]/g, (sign) => `&#${sign.charCodeAt(0)};`)}">`,
  );
  return `<html><head>${metas.join("")}</head><body></body></html>`;
}

export interface Site {
  og: ReturnType<typeof createOgImage>;
  /** What `onError` was told. */
  errors: string[];
  /** What the route asked the site for. */
  requests: Request[];
  /** Its pages by path, which a test may change. */
  pages: Record<string, SeoConfig | (() => Response | Promise<Response>)>;
  /** The page's own `og:image`. */
  addressOf(path: string): string;
  get(address: string, init?: RequestInit): Promise<Response>;
  draw(jsx: ReactNode): Promise<Picture>;
  card(
    template: string,
    props: object,
    options?: Parameters<Site["og"]["render"]>[2],
  ): Promise<Picture>;
}

/** An image route for one test, in front of a site whose heads come from @masthead/seo. */
export function createSite(options: Partial<OgImageOptions> = {}, pages: Site["pages"] = {}): Site {
  const errors: string[] = [];
  const requests: Request[] = [];
  const tagsOf = (url: string) =>
    getSeoMeta(
      { origin: ORIGIN, shareImage: true, keepParams: ["page"], url },
      pages[url] as SeoConfig,
    );
  let scene: ReactNode;

  function fetch(request: Request): Response | Promise<Response> {
    requests.push(request);
    const path = request.url.slice(ORIGIN.length);
    const page = pages[path];
    if (typeof page !== "object") return page?.() ?? new Response("", { status: 404 });
    return new Response(htmlOf(tagsOf(path)), {
      headers: { "Content-Type": "text/html" },
    });
  }

  const og = createOgImage({
    origin: ORIGIN,
    fetch,
    onError: ({ message }) => errors.push(message),
    ...options,
    templates: { scene: { props: z.object({}), render: () => scene }, ...options.templates },
  });
  onTestFinished(() => og.close());
  const card: Site["card"] = async (template, props, options) =>
    decode((await og.render(template, props, options)).bytes);
  return {
    og,
    errors,
    requests,
    pages,
    card,
    addressOf: (path) => `${tagsOf(path).find(({ property }) => property === "og:image")?.content}`,
    get: (address, init) => og.loader({ request: new Request(new URL(address, ORIGIN), init) }),
    draw: (jsx) => ((scene = jsx), card("scene", {})),
  };
}

export function cacheStatus(response: Response): string | undefined {
  return /cache;desc=(\w+)/.exec(response.headers.get("Server-Timing") ?? "")?.[1];
}

/** The render workers that a process has now. */
export function workersOf(parent: number = process.pid): number[] {
  const rows = execFileSync("ps", ["-A", "-o", "pid=,ppid=,args="], { encoding: "utf8" }).split(
    "\n",
  );
  return rows
    .map((row) => row.trim().split(/\s+/))
    .filter(
      ([, ppid, ...args]) =>
        Number(ppid) === parent && /masthead-og|pool\/worker/.test(args.join()),
    )
    .map(([pid]) => Number(pid));
}
