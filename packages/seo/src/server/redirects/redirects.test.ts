import {
  createSeoMiddleware,
  getCanonicalRedirect,
  type SeoMiddlewareOptions,
} from "@masthead/seo/server";
import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import { listen, ORIGIN, SEED } from "../../../test/page.js";
import { open, parse } from "../../../test/sitemap.js";

afterEach(() => {
  vi.unstubAllEnvs();
  vi.useRealTimers();
});

/** An app that has the paths in `pages`. It gives each answer as its `Location`, or else its status. */
function site(options: SeoMiddlewareOptions, pages: string[] = []) {
  const middleware = createSeoMiddleware({ origin: ORIGIN, ...options });
  const respond = (url: string, init?: RequestInit): Promise<Response> => {
    const request = new Request(url.startsWith("/") ? ORIGIN + url : url, init);
    const isThere = pages.includes(new URL(request.url).pathname);
    return middleware({ request, context: "the context" }, async () =>
      isThere ? new Response("Page") : new Response("The app's 404 page", { status: 404 }),
    );
  };
  const visit = async (url: string, init?: RequestInit): Promise<string | number> => {
    const { headers, status } = await respond(url, init);
    return (status === 301 && headers.get("Location")?.replace(ORIGIN, "")) || status;
  };
  return { respond, visit };
}

describe("a map", () => {
  const { visit, respond } = site({
    redirects: {
      "/blog/:slug": "/journal/:slug",
      "/blog/hello": "/welcome",
      "/docs/*": "https://docs.example/v2/*",
      "/item/:id.html": "/products?id=:id",
      "/index.php?p=12": "/about",
      "/café": "/coffee",
      "/first": "/second",
      "/second": "/blog/third#top",
      "/sale": "/products?sort=price",
      "/retired": null,
      "/to-retired": "/retired",
      "/terms.pdf": "/legal/terms.pdf",
    },
  });

  test.each([
    ["/blog/tea", "/journal/tea"],
    ["/blog/tea/", "/journal/tea"],
    ["/blog/hello", "/welcome"],
    ["/blog/tea/cups", 404],
    ["/Blog/tea", 404],
    ["/blog/tea?utm_source=a+b&page=2", "/journal/tea?utm_source=a+b&page=2"],
    ["/docs/a/b", "https://docs.example/v2/a/b"],
    ["/docs", "https://docs.example/v2"],
    ["/item/a&b=c.html", "/products?id=a%26b%3Dc"],
    ["/index.php?ref=x&p=12", "/about?ref=x"],
    ["/index.php?p=13", 404],
    ["/caf%C3%A9", "/coffee"],
    ["/caf%c3%a9", "/coffee"],
    ["/first?a=1", "/journal/third?a=1#top"],
    ["/sale?sort=name&page=2", "/products?sort=price&page=2"],
    ["/terms.pdf", "/legal/terms.pdf"],
    ["/retired", 410],
    ["/to-retired", 410],
  ])("%s gives %s", async (path, expected) => {
    expect(await visit(path)).toBe(expected);
  });

  test("a page that is gone shows the app's own 404 page", async () => {
    expect(await (await respond("/retired")).text()).toBe("The app's 404 page");
  });

  test("a page that is gone is not served, though its route is still there", async () => {
    expect(await site({ redirects: { "/a": null } }, ["/a"]).visit("/a")).toBe(410);
  });

  test("a form's POST is left to the app", async () => {
    expect(await visit("/blog/tea", { method: "POST" })).toBe(404);
    expect(await visit("/blog/tea", { method: "HEAD" })).toBe("/journal/tea");
  });

  test("getCanonicalRedirect takes it too", () => {
    const options = { origin: ORIGIN, redirects: { "/a": "/b", "/c": null } };
    const answer = (path: string) => getCanonicalRedirect(new Request(ORIGIN + path), options);
    expect(answer("/a/?x=1")?.headers.get("Location")).toBe(`${ORIGIN}/b?x=1`);
    expect(answer("/c")?.status).toBe(410);
    expect(answer("/b")).toBeUndefined();
  });
});

describe("where a redirect leads", () => {
  const redirects = { "/old/*": "/new/*", "/a": "/b", "/b": "/c" };

  test("host, slash and a chain take one hop", async () => {
    const { respond } = site({ redirects, redirect: true, trailingSlash: true });
    const { headers } = await respond("http://www.shop.example/a?x=1");
    expect(headers.get("Location")).toBe(`${ORIGIN}/c/?x=1`);
  });

  test.each([
    ["a private host", "http://localhost:3000/a", {}],
    ["an allowed host", "https://b2b.example/a", { allowHosts: ["b2b.example"] }],
  ])("%s keeps its visitors", async (_, url, options) => {
    const { headers } = await site({ redirects, redirect: true, ...options }).respond(url);
    expect(headers.get("Location")).toBe("/c");
  });

  test("a preview deployment keeps its visitors", async () => {
    vi.stubEnv("VERCEL_ENV", "preview");
    const { headers } = await site({ redirects, redirect: true }).respond("https://pr.example/a");
    expect(headers.get("Location")).toBe("/c");
  });

  test("the basename is outside the map", async () => {
    const { visit } = site({ redirects, basename: "/shop" });
    expect(await visit("/shop/old/tea")).toBe("/shop/new/tea");
    expect(await visit("/old/tea")).toBe(404);
  });

  test("an entry holds under each language's prefix, unless it has its own", async () => {
    const { visit } = site({
      redirects: { ...redirects, "/de/a": "/de/anders" },
      alternates: {
        locales: ["en", "fr", "de"],
        url: (path: string, locale: string) => (locale === "en" ? path : `/${locale}${path}`),
      },
    } as SeoMiddlewareOptions);
    expect(await visit("/fr/a")).toBe("/fr/c");
    expect(await visit("/de/a")).toBe("/de/anders");
    expect(await visit("/es/a")).toBe(404);
  });

  test("a client navigation is told in the router's own way", async () => {
    const { status, headers } = await site({ redirects }).respond("/a?x=1&_data=routes%2Fa");
    expect([status, headers.get("X-Remix-Redirect")]).toEqual([204, "/c?x=1"]);
  });

  test("no request leaves the site or its basename", async () => {
    const pieces = ["/", "\\", "%2F", "%5C", "..", "%2e%2e", "@", ":", "evil.example", "%09", "?"];
    const tails = fc.array(fc.constantFrom(...pieces), { maxLength: 8 });
    const redirects = { "/all/*": "/*", "/one/:a/:b": "/:a/:b", "/cut/:a.html": "/:a/x" };
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom("/all/", "/one/", "/cut/"),
        tails,
        fc.constantFrom("", ".html", "/evil.example"),
        fc.constantFrom("", "/shop"),
        fc.constantFrom(ORIGIN, "http://localhost:3000"),
        async (start, tail, end, basename, host) => {
          const { respond } = site({ redirects, basename: basename || undefined });
          const { headers } = await respond(host + basename + start + tail.join("") + end, {
            headers: { "X-Forwarded-Host": "evil.example" },
          });
          const target = new URL(headers.get("Location") ?? `${basename}/`, host);
          expect([ORIGIN, host]).toContain(target.origin);
          expect(`${target.pathname}/`.startsWith(`${basename}/`)).toBe(true);
        },
      ),
      { ...SEED, numRuns: 1000 },
    );
  });

  test("a redirect never leads to another", async () => {
    listen("warn");
    const paths = fc.constantFrom("/a", "/b", "/c/", "/d/e", "/f", "/g.html");
    await fc.assert(
      fc.asyncProperty(
        fc.dictionary(paths, paths),
        paths,
        fc.boolean(),
        async (map, path, slash) => {
          const { visit } = site({ redirects: map, redirect: true, trailingSlash: slash });
          const first = await visit(`https://www.shop.example${path}`);
          expect(await visit(`${first}`)).toBe(404);
        },
      ),
      SEED,
    );
  });
});

describe("a faulty map", () => {
  test("a loop is reported at start, and its pages are served", async () => {
    const warnings = listen("warn");
    const redirects = { "/a": "/b", "/b": "/a/", "/grow/*": "/grow/more/*", "/fine": "/c" };
    const { visit } = site({ redirects }, ["/a"]);
    expect(warnings()).toContain('"/a" → "/b" → "/a/"');
    expect(warnings()).toContain('"/grow/*" → "/grow/more/*"');
    expect(await Promise.all(["/a", "/grow/x", "/fine"].map((path) => visit(path)))).toEqual([
      200,
      404,
      "/c",
    ]);
  });

  test.each([
    [{ old: "/new" }, 'must start with "/"'],
    [{ "/old": "new" }, "is not a path, an http(s) URL or null"],
    [{ "/old": "//cdn.example" }, "is not a path, an http(s) URL or null"],
    [{ "/old": "javascript:alert(1)" }, "is not a path, an http(s) URL or null"],
    [{ "/old": "/new/:slug" }, "its target has :slug"],
    [{ "/old*": "/new" }, "/* at the end"],
    [{ "/old#part": "/new" }, "after #"],
  ])("%j is named and ignored", async (redirects, reason) => {
    const warnings = listen("warn");
    expect(await site({ redirects }).visit("/old")).toBe(404);
    expect(warnings()).toContain(reason);
  });

  test("a list is refused", () => {
    expect(() => site({ redirects: [{ from: "/a", to: "/b" }] as never })).toThrow(
      /redirects.*must be an object/,
    );
  });
});

describe("a function", () => {
  test("is asked only about a 404", async () => {
    const redirects = vi.fn((path: string) => ({ "/thé": "/tea", "/gone": null })[path]);
    const { visit } = site({ redirects }, ["/here"]);
    expect(await visit("/here")).toBe(200);
    expect(redirects).not.toHaveBeenCalled();
    expect(await visit("/th%C3%A9/?a=1")).toBe("/tea?a=1");
    expect(redirects).toHaveBeenCalledWith("/thé", {
      request: expect.any(Request),
      context: "the context",
    });
    expect(await visit("/gone")).toBe(410);
    expect(await visit("/unknown")).toBe(404);
  });

  test("takes one hop with the host and the map", async () => {
    const { visit } = site({ redirect: true, redirects: [{ "/b": "/c" }, async () => "/b"] });
    expect(await visit("https://www.shop.example/a/")).toBe("/c");
  });

  test("leaves the 404 if it throws, or names the same page", async () => {
    const errors = listen("error");
    const warnings = listen("warn");
    const broken = site({ redirects: () => Promise.reject(new Error("The CMS is down")) });
    expect(await broken.visit("/a")).toBe(404);
    expect(errors()).toContain("The CMS is down");
    expect(await site({ redirects: (path) => `${path}/` }).visit("/a")).toBe(404);
    expect(warnings()).toContain("to itself");
  });

  test("leaves the 404 if it never answers", async () => {
    const errors = listen("error");
    vi.useFakeTimers();
    const answer = site({ redirects: () => new Promise(() => {}) }).visit("/a");
    await vi.advanceTimersByTimeAsync(3000);
    expect(await answer).toBe(404);
    expect(errors()).toContain("No answer within 3000 ms");
  });
});

test("the sitemap lists no moved path", async () => {
  listen("warn");
  const sitemap = open({
    redirects: { "/blog/:slug": "/journal/:slug", "/retired": null },
    sources: { pages: ["/blog/tea", "/journal/tea", "/retired/", "/about"] },
  });
  expect((await parse(sitemap())).paths).toEqual(["/journal/tea", "/about"]);
});
