import { variable } from "./environment.js";

/** Netlify sets no variable at run time. Its global has a context while a request is being served. */
interface NetlifyGlobal {
  Netlify?: { context?: { deploy?: { context?: string } } | null };
}

const NETLIFY_PREVIEWS = ["deploy-preview", "branch-deploy", "preview-server"];

/**
 * Returns whether Vercel, Netlify or Render declares this deployment a preview.
 * @example export const site = defineSite({ noIndex: isHostPreview });
 */
export function isHostPreview(): boolean {
  const netlifyContext =
    (globalThis as NetlifyGlobal).Netlify?.context?.deploy?.context ??
    // Netlify does set variables during a build, which may prerender pages.
    (variable("NETLIFY") && variable("CONTEXT"));
  return (
    variable("VERCEL_ENV") === "preview" ||
    variable("IS_PULL_REQUEST") === "true" ||
    NETLIFY_PREVIEWS.includes(netlifyContext ?? "")
  );
}
