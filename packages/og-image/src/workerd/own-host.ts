import { StatusError } from "../base/errors.js";

/**
 * `fetch`, but when Cloudflare refuses a Worker's request to its own host, it throws an error that
 * names the remedy.
 */
export async function fetchExplained(request: Request): Promise<Response> {
  const response = await fetch(request);
  // On workers.dev the refusal is a 404 of one short line.
  const isRefused =
    response.status === 522 ||
    (response.status === 404 &&
      response.headers.get("Content-Length") === "16" &&
      (await response.clone().text()) === "error code: 1042");
  if (!isRefused) return response;
  response.body?.cancel().catch(() => {});
  throw new StatusError(
    `it answered ${response.status}. A Worker reaches its own host only with the compatibility flag global_fetch_strictly_public`,
  );
}
