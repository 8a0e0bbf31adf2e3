import { PassThrough } from "node:stream";
import { createSeoMiddleware, setSeoHeaders } from "@masthead/seo/server";
import {
  createReadableStreamFromReadable,
  type EntryContext,
  type HandleDataRequestFunction,
} from "@remix-run/node";
import { RemixServer } from "@remix-run/react";
import { renderToPipeableStream } from "react-dom/server";
import { og } from "./og.server";
import { redirects } from "./redirects";
import { site } from "./site";

export const streamTimeout = 5000;

const seo = createSeoMiddleware({ ...site, redirects });

export default function handleRequest(...args: Parameters<typeof render>): Promise<Response> {
  return seo({ request: args[0] }, () => render(...args));
}

export const handleDataRequest: HandleDataRequestFunction = (response, args) =>
  seo(args, async () => response);

// Crawlers get the same stream as everyone else: the head is complete in its first chunk.
function render(
  request: Request,
  status: number,
  headers: Headers,
  context: EntryContext,
): Promise<Response> {
  setSeoHeaders(headers, context, { request, og });
  headers.set("Content-Type", "text/html; charset=utf-8");

  return new Promise((resolve, reject) => {
    const { pipe, abort } = renderToPipeableStream(
      <RemixServer context={context} url={request.url} />,
      {
        onShellError: reject,
        onShellReady() {
          const body = new PassThrough();
          resolve(new Response(createReadableStreamFromReadable(body), { headers, status }));
          pipe(body);
        },
      },
    );
    setTimeout(abort, streamTimeout + 1000);
  });
}
