// Both packages together: the audit checks a release whose image route reads its pages from the live site.
import { createOgImage } from "@masthead/og-image";
import { defineSite } from "@masthead/seo";
import { createRequestListener } from "@remix-run/node-fetch-server";
import { expect, onTestFinished, test } from "vitest";
import { masthead } from "../packages/seo/test/audit.js";
import { renderPage } from "../packages/seo/test/page.js";
import { serve } from "./serve.js";

/** A site from before it used Masthead. */
function serveLiveSite() {
  return serve((_request, response) => {
    response.writeHead(200, { "Content-Type": "text/html" }).end("<title>Hats</title>");
  });
}

interface Release {
  /** The origin that it writes in its pages. By default, its own. */
  origin?: string;
  hasImageRoute?: boolean;
  /** Its home page is a 404 for the image route. */
  hidesPage?: boolean;
}

async function serveRelease({ origin, hasImageRoute = true, hidesPage = false }: Release) {
  const server = await serve(createRequestListener((request) => respond(request)));
  const site = defineSite({ origin: origin ?? server.origin, shareImage: true });
  const og = createOgImage({ ...site, onError: () => {} });
  onTestFinished(() => og.close());

  async function respond(request: Request): Promise<Response> {
    const { pathname } = new URL(request.url);
    if (pathname === "/og-image" && hasImageRoute) return og.loader({ request });
    if (pathname !== "/" || (hidesPage && request.headers.has("X-Masthead-Card")))
      return new Response("Not found", { status: 404 });
    const { html } = await renderPage("/", [{ seo: [site, { title: "Hats" }] }], { request });
    return new Response(`<html lang="en"><head>${html}</head><body></body></html>`, {
      headers: { "Content-Type": "text/html" },
    });
  }
  return server.origin;
}

async function audit(...args: string[]) {
  const report: {
    findings: Array<{ rule: string; severity: string }>;
    unchecked: Array<{ reason: string }>;
  } = JSON.parse((await masthead("audit", ...args, "--json")).stdout);
  return {
    errors: report.findings.filter(({ severity }) => severity === "error").map(({ rule }) => rule),
    unchecked: report.unchecked.map(({ reason }) => reason),
  };
}

test("a card that the live site does not have yet is not checked, and fails nothing", async () => {
  const { origin } = await serveLiveSite();
  const release = await serveRelease({ origin });
  expect(await audit(release, "--site", origin)).toEqual({
    errors: [],
    unchecked: ["card-not-live"],
  });
});

test("a release that has lost its image route still fails", async () => {
  const { origin } = await serveLiveSite();
  const release = await serveRelease({ origin, hasImageRoute: false });
  expect(await audit(release, "--site", origin)).toEqual({
    errors: ["share-image-broken"],
    unchecked: [],
  });
});

test("a server that reads its own pages fails for a card that it cannot find", async () => {
  expect(await audit(await serveRelease({}))).toEqual({ errors: [], unchecked: [] });
  expect(await audit(await serveRelease({ hidesPage: true }))).toEqual({
    errors: ["share-image-broken"],
    unchecked: [],
  });
});
