// Builds one React Router 8 app in three ways, which all give the same head.
import { cpSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { getProductSeo, getSeoMeta } from "@masthead/seo";
import { FIXTURES } from "../../e2e/fixtures/fixtures.js";
import { installFixture } from "../../e2e/fixtures/install.js";
import { run } from "../../scripts/run.js";
import { start } from "../measure.js";
import { PATH, product, settings } from "./apps/shared/app/shop.js";

const fixture = FIXTURES.find(({ name }) => name === "react-router-8");

/** Each is served by a process of its own. The first has `<Meta />`, which is given the finished tags. */
export async function startApps() {
  installFixture(fixture);
  return [
    await startApp("<Meta />", ["meta"]),
    await startApp("<Seo>, getProductSeo in handle.seo", ["seo"]),
    await startApp("<Seo>, getProductSeo in the loader", ["seo", "loader"]),
  ];
}

async function startApp(name, overlays) {
  // Inside the fixture, whose packages it uses.
  const folder = join(fixture.folder, "build", `bench-${overlays.at(-1)}`);
  rmSync(folder, { recursive: true, force: true });
  for (const part of ["shared", ...overlays])
    cpSync(join(import.meta.dirname, "apps", part), folder, { recursive: true });
  cpSync(join(fixture.folder, "package.json"), join(folder, "package.json"));
  const tags = getSeoMeta(settings, getProductSeo(product), { url: PATH });
  writeFileSync(join(folder, "app/tags.json"), JSON.stringify(tags));
  run(fixture.node, [fixture.cli, "build", "--logLevel", "error"], { cwd: folder });

  const server = start(join(folder, "server.js"));
  const { port } = await server.next();
  return { name, url: `http://127.0.0.1:${port}${PATH}`, ...server };
}
