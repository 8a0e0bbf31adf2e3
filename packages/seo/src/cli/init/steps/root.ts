import { importPath, type App } from "../project/app.js";
import type { Draft } from "../project/draft.js";
import { rendersSeo } from "../read/documents.js";
import type { SiteModule } from "../read/site-module.js";
import { UnsafeEdit } from "../source/syntax.js";
import { addSiteToHandle } from "./handle.js";
import { addInspector, addSeo } from "./head.js";
import { moveHydrogenImports } from "./hydrogen.js";

/** `<Seo />` without the site's `routeMeta` would drop the routes' titles, so the two go in together. */
export function setUpRoot(draft: Draft, app: App, site: SiteModule, documents: string[]): void {
  draft.attempt(
    () => {
      if (app.dependencies.has("@shopify/hydrogen")) moveHydrogenImports(draft, app);
      addSiteToHandle(draft, app, site);
      if (rendersSeo(draft, documents)) return;
      if (!/\brouteMeta: true/.test(draft.read(site.path)))
        throw new UnsafeEdit(`${site.path} does not set \`routeMeta: true\``);
      addSeo(draft, app, documents);
    },
    `Render <Seo /> in place of <Meta />, and add the site to the root's handle. Keep the handle's other keys, and write \`seo: [${site.name}, yours]\` if it has a config already:
  import { Seo } from "${app.prefix}seo/${app.router}";
  import { ${site.name} } from "${importPath(app, app.root, site.path)}";
  export const handle = { seo: ${site.name} };`,
  );
  draft.attempt(
    () => addInspector(draft, app, documents),
    `For the inspector, render this in the body:\n  import { SeoInspector } from "${app.prefix}seo/inspector";\n  <SeoInspector />`,
  );
}
