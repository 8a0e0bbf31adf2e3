import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { defineSite, getSeoMeta, type SeoConfig } from "@masthead/seo";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../../../test/folder.js";
import { bands, decode, photoColumn, WHOLE_PHOTO } from "../../../../../test/pixels.js";
import { createSite, htmlOf, ORIGIN } from "../../../test/setup.js";

/** A built site under the basename `/shop`, whose pages lie in `folder`. */
function build(folder: string) {
  const directory = join(scratchFolder(), "client");
  const site = defineSite({ origin: ORIGIN, basename: "/shop", shareImage: { files: true } });
  function write(path: string, content: string | Uint8Array): void {
    mkdirSync(dirname(join(directory, path)), { recursive: true });
    writeFileSync(join(directory, path), content);
  }
  /** Gives a function that opens the page's card. */
  function page(url: string, config: SeoConfig) {
    const tags = getSeoMeta(site, { url, ...config });
    write(join(folder, url, "index.html"), htmlOf(tags));
    const image = `${tags.find(({ property }) => property === "og:image")?.content}`;
    return () => decode(readFileSync(join(directory, folder, image.replace(`${ORIGIN}/shop`, ""))));
  }
  return { directory, write, page };
}

test.each(["shop", ""])(
  "pages in the folder %j get their cards, with photos from the build",
  async (folder) => {
    const { directory, write, page } = build(folder);
    write("café.png", await bands().png().toBuffer());
    write("plain.html", "<title>No card</title>");
    const home = page("/", { title: "Home" });
    const hat = page("/hat", {
      title: "Hat",
      media: "/café.png",
      shareImage: { template: "product" },
    });
    const search = page("/search", { title: "Results", robots: { noIndex: true } });

    const { og, errors, requests } = createSite({ origin: undefined });
    const { files, failed } = await og.writeFiles(directory);
    expect([files.length, failed, errors, requests]).toEqual([3, [], [], []]);
    expect(photoColumn(await hat())).toEqual(WHOLE_PHOTO);
    expect([(await home()).format, (await search()).distance(await home())]).toEqual(["jpeg", 0]);
  },
);

test("a card that fails is reported and gets the default card, and no file outside is read", async () => {
  const { directory, write, page } = build("shop");
  write("../secret.png", await bands().png().toBuffer());
  const home = page("/", { title: "Home" });
  const broken = page("/broken", { title: "A", shareImage: { template: "unknown" } });
  const prying = page("/prying", { title: "A", media: "/..%2Fsecret.png" });

  const { og, errors } = createSite();
  expect((await og.writeFiles(directory)).failed).toEqual([
    "shop/broken/index.html",
    "shop/prying/index.html",
  ]);
  expect(errors.sort()).toEqual([
    expect.stringContaining('no template "unknown"'),
    expect.stringContaining("answered 404"),
  ]);
  expect([(await broken()).distance(await home()), (await prying()).count("green")]).toEqual([
    0, 0,
  ]);
});

test("a wrong folder is named", async () => {
  const { og, errors } = createSite();
  await expect(og.writeFiles("no-such-folder")).rejects.toThrow('"no-such-folder" cannot be read');
  await og.writeFiles(scratchFolder());
  expect(errors).toEqual([expect.stringContaining("files: true")]);
});

test("a page that was saved as the app's shell is reported", async () => {
  const { directory, write, page } = build("shop");
  page("/", {});
  const shell = `${readFileSync(join(directory, "shop/index.html"))}<script>{"isSpaMode":true}</script>`;
  for (const file of ["index.html", "__spa-fallback.html", "about/index.html"])
    write(`shop/${file}`, shell);
  const { og, errors } = createSite();
  expect((await og.writeFiles(directory)).failed).toEqual(["shop/about/index.html"]);
  expect(errors).toEqual([expect.stringContaining("empty shell")]);
});
