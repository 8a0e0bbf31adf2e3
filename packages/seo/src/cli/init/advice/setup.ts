import { modulesWith, packageFolder, type App } from "../project/app.js";
import type { Draft } from "../project/draft.js";
import type { SiteModule } from "../read/site-module.js";

export function originAdvice({ host, rendering }: App, site: SiteModule): string {
  const example = '"https://shop.example"';
  if (host === "hydrogen" || host === "edge")
    return `Before you deploy, add \`origin: ${example}\` to ${site.path}.`;
  const server = host === "cloudflare" ? "among the Worker's `vars`" : "where it runs";
  const where = {
    server,
    prerendered: `both when you build and ${server}`,
    static: "when you build",
    spa: "when you build",
  }[rendering];
  return `Before you deploy, set the variable ORIGIN to the public origin, such as ${example}, ${where}.`;
}

/**
 * The packages that are needed but not installed: those that the changed files import, and Takumi
 * for the Workers build.
 */
export function missingPackages(draft: Draft, app: App): string[] {
  const code = [
    ...draft.changes.values(),
    ...modulesWith(draft, app, /masthead\//).map((path) => draft.read(path)),
  ].join("\n");
  const wanted: Record<string, RegExp> = {
    "@masthead/seo": /from ["']@masthead\/seo/,
    "@masthead/og-image": /from ["']@masthead\/og-image/,
    "takumi-js": /masthead\/og-image\/workers/,
    ...(!app.dependencies.has("isbot") && { isbot: /from ["']isbot["']/ }),
    "@remix-run/node-fetch-server": /node-fetch-server/,
  };
  return Object.keys(wanted).filter(
    (name) =>
      wanted[name]?.test(code) &&
      !(app.dependencies.has(name) && packageFolder(draft.folder, name)),
  );
}
