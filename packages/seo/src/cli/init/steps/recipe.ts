import type { App } from "../project/app.js";
import type { Draft } from "../project/draft.js";
import { addCompatibilityFlags, FLAGS } from "./cloudflare.js";
import {
  buildEndHook,
  leaveToServer,
  prerenderRoutes,
  savesEmptyShells,
  writeCardsAtBuild,
} from "./prerender.js";
import type { NewRoute } from "./route-files.js";

/**
 * Applies the steps that the manual's deployment page gives for this host and rendering mode.
 * @param cards Missing if the app has no cards. `theme` is their option, as code.
 */
export function followRecipe(
  draft: Draft,
  app: App,
  routes: NewRoute[],
  cards?: { theme?: string },
): void {
  if (app.host === "cloudflare")
    draft.attempt(
      () => addCompatibilityFlags(draft),
      `Give the Worker these compatibility flags: ${FLAGS.join(", ")}.`,
    );
  if (app.rendering === "prerendered" && routes[0])
    draft.attempt(
      () => leaveToServer(draft, app, routes),
      `Keep ${routes.map(({ path }) => `/${path}`).join(", ")} out of \`prerender\`.`,
    );
  if (app.rendering !== "static") return;
  prerenderRoutes(draft, app, routes);
  if (cards) {
    const hook = buildEndHook("createOgImage", app.buildDirectory, cards.theme).replace(
      /^/gm,
      "  ",
    );
    draft.attempt(
      () => writeCardsAtBuild(draft, app, cards.theme),
      `Have the build write the share images, with this in ${app.config}:\n  import { createOgImage } from "${app.prefix}og-image";\n${hook}`,
    );
  }
  if (savesEmptyShells(draft, app))
    draft.todo.push(
      `Turn off v8_trailingSlashAwareDataRequests in ${app.config}. With \`ssr: false\`, React Router 7 saves every page as an empty shell.`,
    );
}
