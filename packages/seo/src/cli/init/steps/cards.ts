import { modulesWith, type App } from "../project/app.js";
import type { Draft } from "../project/draft.js";
import type { InitOptions } from "../project/options.js";
import type { Facts } from "../read/facts.js";
import { cardServiceSetting } from "./hydrogen.js";

/** How the app gets its share images. */
export interface Cards {
  /** The site's `shareImage`, as code. */
  setting?: string;
  route?: string;
  /** Why the app gets no cards, if it does not. */
  why?: string;
}

export function chooseCards(draft: Draft, app: App, facts: Facts, options: InitOptions): Cards {
  if (options.cards) return { setting: cardServiceSetting(options.cards) };
  if (app.rendering === "spa")
    return {
      why: "A single-page app gets no share images, since crawlers see only its shell. Prerender it to get them.",
    };
  // A static site needs the image route only in development, and file-based routing cannot make a
  // route conditional.
  if (app.rendering === "static")
    return { setting: "{ files: true }", route: facts.routing.isByFile ? undefined : "og-image" };
  if (app.host === "hydrogen" || app.host === "edge") {
    const host =
      app.host === "hydrogen" ? "Oxygen" : "This runtime, without @cloudflare/vite-plugin,";
    return {
      why: `${host} cannot draw share images, so each page is shared with its own image. For a separate service that draws them, run init again with --origin and --cards, and see "Hydrogen on Oxygen" in the manual's deployment page.`,
    };
  }
  const isTaken = !modulesWith(draft, app, /\bcreateOgImage\b/)[0] && facts.crawlerFiles.image;
  return isTaken
    ? { setting: '{ path: "/share-image" }', route: "share-image" }
    : { setting: "true", route: "og-image" };
}

/** The `theme` option of `createOgImage`, as code. Nothing if the app has neither a colour nor a logo. */
export function themeOption({ theme }: Facts): string | undefined {
  const fields = Object.entries(theme).map(([key, value]) => `${key}: ${JSON.stringify(value)}`);
  return fields.length > 0 ? `theme: { ${fields.join(", ")} }` : undefined;
}
