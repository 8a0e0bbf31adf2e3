const local = `http://localhost:${process.env.PORT ?? 3000}`;

/** The shop's public address. */
export const origin: string = new URL(process.env.ORIGIN ?? local).origin;

/** Set on a preview deployment, to keep it out of search. */
export const noIndex: boolean = process.env.PREVIEW === "true";

/** Requests one of the shop's own addresses from this server, wherever `origin` points. */
export function fetchLocally(request: Request): Promise<Response> {
  return fetch(new Request(request.url.replace(origin, local), request));
}
