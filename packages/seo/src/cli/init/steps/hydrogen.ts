import { modulesWith, type App } from "../project/app.js";
import type { Draft } from "../project/draft.js";
import { importsOf, insert, removeSpecifiers, replace, styled } from "../source/edits.js";
import { restyle } from "../source/style.js";
import { endOf, nameOf, textOf } from "../source/syntax.js";

const NAMES = /^(getSeoMeta|Seo|SeoConfig|SeoHandleFunction)$/;

const DEV_CARDS = "http://localhost:3001/og-image";

export function usesHydrogenHelpers(draft: Draft, app: App): boolean {
  return !!modulesWith(draft, app, /Seo[^;]*(@shopify|masthead\/seo)\/hydrogen["']/)[0];
}

/**
 * Whether the app renders Hydrogen's `<Seo>`. If so it stays, imported from Masthead's drop-in
 * entry, and any `<Meta />` stays too.
 */
export function rendersHydrogenSeo(draft: Draft, documents: string[]): boolean {
  return documents.some((path) =>
    /\bSeo\b[^;]*(@shopify|masthead\/seo)\/hydrogen["']/.test(draft.read(path)),
  );
}

/**
 * Changes the imports of Hydrogen's SEO helpers to Masthead's drop-in entry, which exports the same
 * names.
 */
export function moveHydrogenImports(draft: Draft, app: App): void {
  const entry = `"${app.prefix}seo/hydrogen"`;
  for (const path of modulesWith(draft, app, /Seo[^;]*@shopify\/hydrogen["']/)) {
    draft.edit(path, (source) =>
      importsOf(source, /^@shopify\/hydrogen$/).flatMap((declaration) => {
        const moved = declaration.specifiers.filter(
          (specifier) =>
            specifier.type === "ImportSpecifier" && NAMES.test(`${nameOf(specifier.imported)}`),
        );
        if (!moved[0]) return [];
        if (moved.length === declaration.specifiers.length)
          return replace(declaration.source, styled(source, entry));
        const names = moved.map((specifier) => textOf(source, specifier)).join(", ");
        const code = `\nimport ${declaration.importKind === "type" ? "type " : ""}{ ${names} } from ${entry};`;
        return [
          ...removeSpecifiers(source, declaration, moved),
          insert(endOf(declaration), styled(source, code)),
        ];
      }),
    );
  }
}

/** The site's `shareImage`, as code. In development, Hydrogen's security policy allows images from localhost. */
export function cardServiceSetting(service: string): string {
  const path = JSON.stringify(`${service}/og-image`);
  return `{\n  path: import.meta.env.PROD ? ${path} : "${DEV_CARDS}",\n}`;
}

/** Oxygen takes no WebAssembly, so a shop's cards come from this small server. */
export function writeCardService(
  draft: Draft,
  app: App,
  origin: string,
  service: string,
  theme?: string,
): void {
  if (draft.exists("cards.mjs")) return;
  const code = `import { createServer } from "node:http";
import { createOgImage } from "${app.prefix}og-image";
import { createRequestListener } from "@remix-run/node-fetch-server";

// In development, name the dev server: node cards.mjs http://localhost:3000
const devServer = process.argv[2];

const og = createOgImage({
  origin: devServer ?? ${JSON.stringify(origin)},
  path: devServer ? "${DEV_CARDS}" : ${JSON.stringify(`${service}/og-image`)},
  imageHosts: ["cdn.shopify.com"],${theme ? `\n  ${theme},` : ""}
});

const listener = createRequestListener((request) => og.loader({ request }));
createServer(listener).listen(process.env.PORT ?? 3001);
`;
  draft.write("cards.mjs", restyle(code, app.style));
  draft.todo.push(
    `Run \`node cards.mjs\` on a Node host at ${service}. It listens on PORT (3001), and draws the shop's share images.`,
    "For cards in development, run `node cards.mjs http://localhost:3000`, with your dev server's origin.",
    `Give \`masthead audit\` the flag \`--allow-origin ${service}\`, or it does not check the cards.`,
  );
}
