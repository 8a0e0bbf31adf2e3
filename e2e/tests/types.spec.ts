import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "@playwright/test";
import { FIXTURES } from "../fixtures/fixtures.js";
import { ROOT } from "../support/process.js";

const manual = readFileSync(join(ROOT, "docs/getting-started.md"), "utf8");
const recipe = /```tsx\n([^`]*SeoRouteHandle[^`]*)```/.exec(manual)?.[1] ?? "";

const FILES = {
  "vite.config.js":
    'import { reactRouter } from "@react-router/dev/vite"; export default { plugins: [reactRouter()] };',
  "tsconfig.json": JSON.stringify({
    include: ["app", ".react-router/types/**/*"],
    compilerOptions: {
      strict: true,
      jsx: "preserve",
      noEmit: true,
      skipLibCheck: true,
      target: "ES2022",
      module: "ES2022",
      moduleResolution: "bundler",
      rootDirs: [".", ".react-router/types"],
      paths: { "~/*": ["./app/*"] },
      types: [],
    },
  }),
  "app/root.tsx": "export default () => null;",
  "app/routes.ts": 'export default [{ path: "products/:handle", file: "routes/product.tsx" }];',
  "app/routes/product.tsx": `${recipe}
    export const wrong: SeoRouteHandle<Route.ComponentProps> = {
      seo: ({ params, loaderData }) => ({ title: params.slug, description: loaderData.article }),
    };`,
};

for (const { name, folder, node, cli } of FIXTURES.filter(({ name }) => name !== "remix")) {
  test(`${name}: the manual's handle takes its types from the generated ones`, () => {
    // Inside the fixture, where its packages are found.
    const cwd = join(folder, "build/types");
    rmSync(cwd, { recursive: true, force: true });
    for (const [path, content] of Object.entries(FILES)) {
      mkdirSync(dirname(join(cwd, path)), { recursive: true });
      writeFileSync(join(cwd, path), content);
    }
    cpSync(join(folder, "package.json"), join(cwd, "package.json"));
    cpSync(join(ROOT, "test/samples/app/data.server.ts"), join(cwd, "app/data.server.ts"));

    const run = (...args: string[]) => spawnSync(node, args, { cwd, encoding: "utf8" });
    expect(run(cli, "typegen").status).toBe(0);
    const { stdout } = run(join(ROOT, "node_modules/typescript/bin/tsc"));
    expect(stdout.match(/error.*/g)).toEqual([
      expect.stringContaining("'slug' does not exist on type '{ handle: string; }'"),
      expect.stringContaining("'article' does not exist"),
    ]);
  });
}
