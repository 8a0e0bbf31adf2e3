import { posix } from "node:path";
import { fields, list, text } from "../../../model/values.js";
import type { App } from "../project/app.js";
import type { Draft } from "../project/draft.js";
import { filesIn } from "../project/files.js";
import { memberOf, type Value } from "../project/modules.js";
import { findAll, propertyOf } from "../source/syntax.js";
import { isKnown, sourcesWith, textsOf, unlessUnreadable } from "./search.js";

/** What the web app manifest says. */
export interface Manifest {
  path: string;
  /** Its `name`, then its `short_name`. */
  names: string[];
  themeColor?: string;
  /** The URL of its best icon. */
  icon?: string;
}

/** A smaller icon would be blurred on a card. */
const SMALLEST_ICON = 96;

/** From a file in `public/`, or from an object in a route or in Vite's config. */
export function readManifest(draft: Draft, app: App): Manifest | undefined {
  const [path, json] = inPublic(draft) ?? inCode(draft, app) ?? [];
  if (!path) return;
  const { name, short_name, theme_color, icons } = fields(json);
  const folder = path.startsWith("public/") ? posix.dirname(path.slice("public".length)) : "/";
  return {
    path,
    names: list([text(name), text(short_name)]),
    themeColor: text(theme_color),
    icon: bestIcon(draft, list(icons), folder),
  };
}

function inPublic(draft: Draft): [string, unknown] | undefined {
  const paths = filesIn(draft.folder, "public", 2).filter((path) =>
    /\.webmanifest$|\/manifest\.json$/.test(path),
  );
  for (const path of paths) {
    const json = parseJson(unlessUnreadable(() => draft.read(path)) ?? "");
    // Other things are called manifests too.
    if (["name", "short_name", "icons"].some((key) => key in fields(json))) return [path, json];
  }
}

function parseJson(json: string): unknown {
  try {
    return JSON.parse(json.replace(/^\ufeff/, ""));
  } catch {
    return undefined;
  }
}

function inCode(draft: Draft, app: App): [string, unknown] | undefined {
  const files = [...app.files, app.viteConfig];
  for (const source of sourcesWith(draft, { files }, /\bshort_name\b/)) {
    const node = findAll(source.ast, "ObjectExpression").find((object) =>
      propertyOf(object, "short_name"),
    );
    if (!node) continue;
    const icons = unlessUnreadable(() => memberOf(draft, { source, node }, "icons"));
    const items = icons?.node.type === "ArrayExpression" ? list(icons.node.elements) : [];
    const manifest = {
      ...knownFields(draft, { source, node }, ["name", "short_name", "theme_color"]),
      icons: items.map((item) =>
        knownFields(draft, { source: icons?.source ?? source, node: item }, [
          "src",
          "sizes",
          "purpose",
        ]),
      ),
    };
    return [source.path, manifest];
  }
}

function knownFields(draft: Draft, object: Value, keys: string[]): object {
  return Object.fromEntries(
    keys.map((key) => {
      const value = unlessUnreadable(() => memberOf(draft, object, key));
      return [key, value && textsOf(draft, value).find(isKnown)];
    }),
  );
}

/**
 * The largest icon that exists in `public/`. A maskable icon is mostly margin, so it is the last
 * choice.
 */
function bestIcon(draft: Draft, icons: unknown[], folder: string): string | undefined {
  const usable = icons.map(fields).flatMap(({ src, sizes, purpose = "any" }) => {
    const url = posix.resolve(folder, text(src)?.replace(/[?#].*/, "") ?? "");
    const size = url.endsWith(".svg") ? SMALLEST_ICON : parseInt(`${sizes}`);
    const isThere = /\.(png|svg|webp|jpe?g)$/i.test(url) && draft.exists(`public${url}`);
    if (!isThere || size < SMALLEST_ICON || purpose === "monochrome") return [];
    return { url, rank: `${purpose}`.includes("any") ? size || 1 : 0 };
  });
  return usable.sort((a, b) => b.rank - a.rank)[0]?.url;
}
