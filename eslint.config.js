import js from "@eslint/js";
import { createTypeScriptImportResolver } from "eslint-import-resolver-typescript";
import { flatConfigs as imports } from "eslint-plugin-import-x";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** Each package's folders, top row first. A folder imports only from the rows below its own. */
const LAYERS = {
  "packages/seo/src": [
    ["inspector", "hydrogen"],
    ["react", "server", "cli"],
    ["head", "resources", "checks"],
    ["model"],
  ],
  "packages/seo/src/head": [["write"], ["resolve"], ["merge"], ["read"], ["standards"]],
  "packages/seo/src/cli/init": [["steps", "advice"], ["read"], ["project"], ["source"]],
  "packages/seo/src/react": [["component"], ["live"], ["served"]],
  "packages/og-image/src": [["node", "workerd"], ["route"], ["draw"], ["card", "cache"], ["base"]],
};

const zones = Object.entries(LAYERS).flatMap(([root, rows]) =>
  rows.flatMap((row, index) =>
    row.map((folder) => ({
      target: `${root}/${folder}`,
      from: root,
      except: [folder, ...rows.slice(index + 1).flat()],
      message: "Import only from the layers below: see docs/architecture.md.",
    })),
  ),
);

export default defineConfig(
  // Build output, downloaded programs, and the fixtures' copies of the shared site.
  globalIgnores([
    "**/{dist,build,.react-router,samples-check}/",
    ".cache/",
    "e2e/fixtures/*/{app,app-spa}/",
    "e2e/fixtures/react-router-?/",
  ]),
  {
    files: ["**/*.{js,mjs,jsx,ts,tsx}"],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
  js.configs.recommended,
  typescript.configs.strict,
  {
    files: ["packages/*/src/**/*.{ts,tsx}"],
    extends: [imports.typescript],
    settings: { "import-x/resolver-next": [createTypeScriptImportResolver()] },
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "import-x/no-cycle": ["error", { ignoreExternal: true }],
      "import-x/no-restricted-paths": ["error", { zones, basePath: import.meta.dirname }],
    },
  },
  {
    // Each list of rules is annotated as a whole, which this check cannot see.
    files: ["packages/seo/src/checks/rules/*.ts"],
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": ["error", { allowedNames: ["check"] }],
    },
  },
);
