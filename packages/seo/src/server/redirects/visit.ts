import { withoutDataSuffix } from "../../model/url.js";
import { below, nameOf, type Address } from "./address.js";

/** The routers add these to a client navigation's request. They are not the visitor's. */
const ROUTER_PARAMS = ["_data", "_routes"];

/** Whether the URL is that of a client navigation's request for data. */
export function isDataUrl(url: URL): boolean {
  return url.searchParams.has("_data") || url.pathname.endsWith(".data");
}

/** The page that a URL asks for. Nothing if it is outside the basename. */
export function addressOf(url: URL, base: string): Address | undefined {
  const path = below(base, withoutDataSuffix(url.pathname));
  if (path === undefined) return;
  const pairs = url.search ? url.search.slice(1).split("&") : [];
  return { path, query: pairs.filter((pair) => !ROUTER_PARAMS.includes(nameOf(pair))), hash: "" };
}

/** A request does not say whether `/site.webmanifest` is a file, or `/people/jane.doe` a page. */
export function mayBeFile(path: string): boolean {
  return path.startsWith("/.well-known/") || !!path.split("/").at(-1)?.includes(".");
}

export function permanentRedirect(location: string): Response {
  return new Response(null, { status: 301, headers: { Location: location } });
}
