import { setSeoHeaders } from "@masthead/seo/server";
import { renderToReadableStream } from "react-dom/server";
import { ServerRouter, type EntryContext } from "react-router";

export default async function handleRequest(
  request: Request,
  status: number,
  headers: Headers,
  context: EntryContext,
) {
  setSeoHeaders(headers, context, { request });
  headers.set("Content-Type", "text/html; charset=utf-8");
  const body = await renderToReadableStream(<ServerRouter context={context} url={request.url} />);
  await body.allReady;
  return new Response(body, { status, headers });
}
