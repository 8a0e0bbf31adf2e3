import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { filesIn, manifest, newApp, root } from "../../../test/init.js";

const program = (name: string) => resolve("node_modules/.bin", name);

describe("the app's own formatter", () => {
  test.each([
    {
      name: "biome",
      config: {
        "biome.json": '{ "formatter": { "lineWidth": 60 }, "linter": { "enabled": false } }',
      },
      fix: ["check", "--write"],
      check: ["check"],
    },
    {
      name: "prettier",
      config: {
        "package.json": manifest("@react-router/dev", "prettier"),
        ".prettierrc": '{ "printWidth": 50, "trailingComma": "none" }',
      },
      fix: ["--write", "."],
      check: ["--check", "."],
    },
  ])("$name passes afterwards", async ({ name, config, fix, check }) => {
    const imports =
      'import { z } from "zod";\nimport { a } from "~/a";\nimport { t } from "./theme";\nimport "./app.css";';
    const app = newApp({ ...config, "app/root.tsx": root(imports), "vercel.json": "{}" });
    const run = (args: string[]) =>
      execFileSync(program(name), args, { cwd: app.cwd, stdio: "pipe" });
    run(fix);
    const { files } = await app.init("--name", "Acme", "--origin", "https://acme.example");
    expect(files["app/root.tsx"]).toContain("<Seo />");
    expect(() => run(check)).not.toThrow();
    expect((await app.init()).files).toEqual(files);
  });

  test("is not let loose on a file that it would change anyway", async () => {
    const { files } = await newApp({
      "package.json": manifest("@react-router/dev", "prettier"),
    }).init();
    expect(files["app/root.tsx"]).toContain("export default () => <html><head><Seo />");
  });
});

test("with no formatter, imports go into their sorted groups, and keep their comments", async () => {
  const imports = (ours = "", site = "") => `// Licence
import "./polyfill";

import type { Kind } from "zod";

${ours}// @ts-expect-error It has no types
import { init } from "@sentry/react";
import { Links, ${ours ? "" : "Meta, "}Scripts } from "react-router";

import type { Route } from "./+types/root";
${site}import { theme } from "./theme";
`;
  const { files } = await newApp({ "app/root.tsx": root().replace(/.*\n/, imports()) }).init();
  const ours =
    'import { SeoInspector } from "@masthead/seo/inspector";\nimport { Seo } from "@masthead/seo/react-router";\n';
  expect(files["app/root.tsx"]).toContain(imports(ours, 'import { site } from "./site";\n'));
  expect(files["app/routes/robots.ts"]).toContain('/server";\n\nimport { site }');
});

// util-linux's `script` gives the command a real terminal.
describe.runIf(process.platform === "linux")("in a terminal", () => {
  const SHOP = {
    "app/home.tsx":
      'const [query] = useSearchParams();\nquery.get("category");\nquery.get("tab");\nquery.get("size");\nexport default () => null;',
  };

  /** Types the next answer at each question. */
  async function answer(cwd: string, answers: string[], flags = "") {
    const command = `"${process.execPath}" "${resolve("packages/seo/bin/masthead.js")}" init ${flags}`;
    const child = spawn("script", ["-qec", command, "/dev/null"], {
      cwd,
      env: { ...process.env, CI: "" },
    });
    let output = "";
    let answered = 0;
    child.stdout.on("data", (chunk) => {
      output += chunk;
      const asked = output.match(/\(Enter to|y\/n,|Enter an origin such/g)?.length ?? 0;
      if (asked > answered) child.stdin.write(answers[answered++] ?? "\r");
    });
    const [status] = await once(child, "close");
    return { status, output, answered, files: filesIn(cwd) };
  }

  test("it asks what the app does not say, and raises only what is not answered", async () => {
    const answers = ["Acme\r", "acme\r", "https://acme.example/\r", "y\r", "n\r", "\r"];
    const { files, output, answered } = await answer(newApp(SHOP).cwd, answers);
    expect(answered).toBe(answers.length);
    expect(files["app/site.ts"]).toMatch(
      /"https:\/\/acme.example"[^]*siteName: "Acme"[^]*keepParams: \["page", "category"\]/,
    );
    expect(output.split("Left for you")[1].match(/\?\w+=/g)).toEqual(["?size="]);
  });

  test("Ctrl-C at a question changes nothing, and --yes asks none", async () => {
    const app = newApp(SHOP);
    expect(await answer(app.cwd, ["\x03"])).toMatchObject({ status: 2, files: app.before });
    expect(await answer(app.cwd, [], "--yes")).toMatchObject({ status: 0, answered: 0 });
  });
});
