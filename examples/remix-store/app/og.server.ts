import { createOgImage } from "@masthead/og-image";
import { site } from "./site";

/** Pages and photos come from this very server, so the shop also runs where ORIGIN does not reach it. */
function fetchLocally(request: Request): Promise<Response> {
  const { pathname, search } = new URL(request.url);
  return fetch(
    new Request(`http://localhost:${process.env.PORT ?? 3000}${pathname}${search}`, request),
  );
}

export const og = createOgImage({ ...site, fetch: fetchLocally });
