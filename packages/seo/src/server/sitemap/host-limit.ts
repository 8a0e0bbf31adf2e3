import { variable } from "../../model/environment.js";
import { isPrerendering } from "../prerender.js";
import { MAX_BYTES } from "./files.js";

/** Vercel allows a response 4.5 MB. Netlify and Lambda allow 6 MB, of which base64 may take a quarter. */
const FUNCTION_BYTES = 4_400_000;

function isServerless(): boolean {
  return (
    ["VERCEL", "NETLIFY", "AWS_LAMBDA_FUNCTION_NAME"].some((name) => variable(name)) ||
    Symbol.for("@vercel/request-context") in globalThis ||
    "Netlify" in globalThis
  );
}

/**
 * The most bytes of entries to plan for one file. A function's response limit does not apply to a
 * file that the build saves.
 */
export function maxBytesFor(request: Request): number {
  return isServerless() && !isPrerendering(request) ? FUNCTION_BYTES : MAX_BYTES;
}
