import {
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { scratchFolder } from "../../../test/folder.js";
import { mastheadIn } from "./audit.js";

export type Files = Record<string, string>;

export const manifest = (...names: string[]) =>
  JSON.stringify({
    name: "@acme/wool-shop",
    dependencies: Object.fromEntries(names.map((name) => [name, "*"])),
  });
export const root = (more = "", head = "") =>
  `import { Links, Meta, Scripts } from "react-router";\n${more}\nexport default () => <html><head>${head}<Meta /><Links /></head><body><Scripts /></body></html>;\n`;

const BASE: Files = {
  "package.json": manifest("@react-router/dev", "@masthead/seo", "@masthead/og-image"),
  "vite.config.ts": "export default {};\n",
  "app/root.tsx": root(),
  "app/routes.ts":
    'import { index } from "@react-router/dev/routes";\nexport default [index("home.tsx")];\n',
  "app/entry.server.tsx":
    "export default function (request, status, headers, context) {\n  return render();\n}\n",
};

export function filesIn(folder: string): Files {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((path) =>
    statSync(join(folder, path)).isFile(),
  );
  return Object.fromEntries(paths.map((path) => [path, readFileSync(join(folder, path), "utf8")]));
}

export const react = (version: string) => ({
  "node_modules/react/package.json": JSON.stringify({ version }),
});

/** An empty text leaves one of the usual files out. */
export function newApp(given: Files) {
  const parent = scratchFolder();
  symlinkSync(resolve("node_modules"), join(parent, "node_modules"));
  const cwd = join(parent, "shop");
  for (const [path, text] of Object.entries({ ...BASE, ...given })) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    if (text) writeFileSync(join(cwd, path), text);
  }
  const init = async (...flags: string[]) => ({
    ...(await mastheadIn({ cwd }, "init", ...flags)),
    files: filesIn(cwd),
  });
  return { cwd, init, before: filesIn(cwd) };
}
