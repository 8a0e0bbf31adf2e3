import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "../../../../../../test/folder.js";
import { audit, canonical, links, SITE } from "../../../../test/audit.js";
import {
  edit,
  move,
  released,
  serveShop,
  type Edit,
  type ShopPage,
} from "../../../../test/shop.js";

const BLOG = /^\/blog\//;

describe("a known error", () => {
  const BAD_CANONICAL = edit(BLOG, ({ path }) => ({ head: { canonical: canonical(path) } }));

  /** The shop is saved with its faults, and then released. */
  async function newErrors(faults: Edit[], edits: Edit[]): Promise<string[]> {
    const file = join(scratchFolder(), "snapshot.json");
    const saved = await audit(await serveShop(released(faults)), "--save", file);
    expect(saved.status).toBe(1);
    const release = released([...edits, ...faults]);
    const { findings } = await audit(await serveShop(release), "--against", file);
    return findings
      .filter(({ severity, known }) => severity === "error" && !known)
      .map(({ rule, url }) => `${rule} ${url.replace(SITE, "")}`);
  }

  const add =
    (path: string, more: Partial<ShopPage> = {}): Edit =>
    ({ pages }) =>
      void pages.push({ path, title: `New at ${path}`, text: path, data: [], ...more });
  const relativeLink = (paths: RegExp) =>
    edit(paths, ({ text }) => ({ text: text + links("me@shop.example") }));

  test("of a section's template is known on a new page of that section", async () => {
    expect(await newErrors([BAD_CANONICAL], [add("/blog/7")])).toEqual([]);
  });

  test("that is a relative link in a template is known on a new page too", async () => {
    const faults = [edit(/^\/blog\/\d$/, ({ path }) => ({ path: `${path}/` })), relativeLink(BLOG)];
    expect(await newErrors(faults, [add("/blog/7")])).toEqual([]);
  });

  test("does not excuse another error, another section, or a fault of only some pages", async () => {
    const elsewhere = add("/guides/5", { head: { canonical: canonical("/guides/5") } });
    expect(await newErrors([BAD_CANONICAL], [add("/blog/7", { title: "" }), elsewhere])).toEqual([
      "canonical-relative /guides/5",
      "tag-empty /blog/7",
      "tag-empty /blog/7",
    ]);
    const some = edit(/^\/blog\/[1-47]/, ({ path }) => ({ head: { canonical: canonical(path) } }));
    expect(await newErrors([some], [add("/blog/7")])).toEqual(["canonical-relative /blog/7"]);
  });

  test("that is a relative link moves with its page", async () => {
    const faults = [relativeLink(/^\/(blog|news)\/1/)];
    expect(await newErrors(faults, [move(BLOG, "/news/")])).toEqual([]);
  });
});
