import { cpSync, lstatSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { decode } from "../../../test/pixels.js";
import { imageAddress } from "../../support/head.js";
import { sh, withServer } from "../../support/process.js";
import { expectCard, expectHead, openFolder, test, text, workersOf } from "../../support/target.js";

test.describe.configure({ timeout: 300_000 });

test("traced files, alone in a read-only folder", async ({ newApp }) => {
  const app = await newApp("react-router-8");
  app.follow("Vercel, Netlify and Lambda");
  app.overlay("node-server");
  // Takumi is here for the Cloudflare test, and an app on the default engine does not have it.
  app.write(
    "trace.js",
    `import { nodeFileTrace } from "@vercel/nft";
     const { fileList } = await nodeFileTrace(["server.js"], { ignore: (path) => /node_modules.@?takumi/.test(path) });
     console.log(JSON.stringify([...fileList]));`,
  );
  app.run("npm run build");
  const files: string[] = JSON.parse(app.run("node trace.js"));
  const size = files.reduce((sum, file) => sum + lstatSync(join(app.folder, file)).size, 0);
  console.log(`Traced, with Noto Sans Thai: ${files.length} files, ${(size / 1e6).toFixed(1)} MB`);
  expect(size).toBeLessThan(40e6);

  const alone = openFolder();
  try {
    for (const file of files) cpSync(join(app.folder, file), join(alone, file));
    sh("chmod -R a=rX .", alone);
    const { origin, folder } = app;
    await withServer(
      `${folder}/node_modules/.bin/node server.js`,
      alone,
      { ORIGIN: origin, PORT: new URL(origin).port, PHOTO: `${folder}/public/photo.png` },
      origin,
      async (server) => {
        await expectCard(await expectHead(origin));
        const thai = await fetch(imageAddress(await text(`${origin}/products/muak`)));
        expect(thai.headers.get("Cache-Control")).toContain("immutable");
        expect((await decode(thai)).count("black")).toBeGreaterThan(5000);
        // A missing glyph would be reported here.
        expect(server.output()).not.toContain("masthead]");
      },
      // Permissions do not bind root.
      process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : undefined,
    );
  } finally {
    sh("chmod -R u+w .", alone);
    rmSync(alone, { recursive: true });
  }
});

test("one bundle starts alone, and draws cards once the package is beside it", async ({
  newApp,
}) => {
  const app = await newApp("react-router-8");
  const recipe = app.follow("One bundle");
  app.overlay("node-server");
  const alone = openFolder();
  try {
    app.run(
      `npm run build
       esbuild server.js --bundle --platform=node --format=esm --outfile=${alone}/dist/server.mjs \
         --banner:js='import { createRequire as load } from "node:module"; const require = load(import.meta.url);'
       cp masthead-og-image-*.tgz ${alone}`,
    );
    const { origin, folder } = app;
    const serve = (use: Parameters<typeof withServer>[4]) =>
      withServer(
        `${folder}/node_modules/.bin/node dist/server.mjs`,
        alone,
        { ORIGIN: origin, PORT: new URL(origin).port, PHOTO: `${folder}/public/photo.png` },
        origin,
        use,
      );

    await serve(async (server) => {
      const card = await expectHead(origin);
      for (const url of [card, card, `${card}x`]) {
        const { status, headers } = await fetch(url, { redirect: "manual" });
        expect([status, headers.get("Location"), headers.get("Cache-Control")]).toEqual([
          302,
          `${origin}/photo.png`,
          "public, max-age=60",
        ]);
      }
      expect(server.output().match(/\[masthead\].*/g)).toEqual([
        expect.stringMatching(/Cards cannot be drawn.*Install @masthead\/og-image/),
      ]);
    });

    sh(recipe, alone, { npm_config_prefer_offline: "true" });
    await serve(async () => void (await expectCard(await expectHead(origin))));
  } finally {
    rmSync(alone, { recursive: true });
  }
});

test("Bun", async ({ newApp }) => {
  const app = await newApp("react-router-8");
  const recipe = app.follow("Bun");
  app.edit(
    "app/entry.server.tsx",
    "  setSeoHeaders(",
    '  headers.set("X-Bun", `${process.versions.bun}`);\n  setSeoHeaders(',
  );
  app.run("npm run build");
  await app.serve(recipe, {}, async (server) => {
    expect((await fetch(app.origin)).headers.get("X-Bun")).toMatch(/^1\./);
    await expectCard(await expectHead(app.origin));
    for (const path of ["/", "/about"]) {
      const card = await fetch(imageAddress(await text(app.origin + path)));
      expect((await decode(card)).count("black")).toBeGreaterThan(3000);
    }
    expect(workersOf(server)).toHaveLength(1);
    expect(server.output()).not.toContain("masthead]");
  });
});
