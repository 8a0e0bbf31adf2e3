import { readFileSync } from "node:fs";
import type { ReactElement } from "react";
import { describe, expect, test } from "vitest";
import { bands } from "../../../../../test/pixels.js";
import { createSite, dataUri, ENGINES } from "../../../test/setup.js";

const THIN = readFileSync("node_modules/@expo-google-fonts/inter/100Thin/Inter_100Thin.ttf");
const PHOTO = dataUri(await bands().png().toBuffer());
const COVER = { position: "absolute", top: 0, left: 0, width: "100%", height: "100%" } as const;
const TITLE = { fontSize: 200, color: "#000" };
const title = (style?: object) => <div style={{ ...TITLE, ...style }}>Hat</div>;
const box = (...children: unknown[]) =>
  ({ type: "div", props: { style: { display: "flex" }, children } }) as ReactElement;

describe.each(ENGINES)("%s", (_, engine) => {
  test("text shows over an absolute box that comes before it", async () => {
    const { draw, errors } = createSite({ engine });
    const green = <div style={{ ...COVER, background: "#0c0" }} />;
    const scenes = [
      box(green, title()),
      box(<img src={PHOTO} tw="absolute inset-0 w-full h-full" />, box(title())),
      box(box(<div style={{ ...COVER, width: 600, background: "#0c0" }} />), title()),
      <div style={{ display: "flex", ...TITLE }}>{green}Hat</div>,
    ];
    for (const scene of scenes) {
      const card = await draw(scene);
      expect([card.colour(500, 315), card.count("black") > 8000]).toEqual(["green", true]);
    }
    expect(errors).toEqual([]);
  });

  test("a badge stays over the panel that follows it", async () => {
    const badge = <div style={{ ...COVER, top: 400, width: 50, height: 50, background: "#f00" }} />;
    const panel = (
      <div style={{ display: "flex", width: "100%", background: "#0c0" }}>{title()}</div>
    );
    const card = await createSite({ engine }).draw(box(badge, panel));
    expect([card.colour(25, 425), card.colour(100, 425)]).toEqual(["red", "green"]);
  });

  test("a shade stays over a photo whose title is positioned", async () => {
    const shade = <div style={{ ...COVER, background: "rgba(0,0,255,0.8)" }} />;
    const content = box(
      <img src={PHOTO} width={600} height={630} />,
      title({ position: "relative" }),
    );
    expect((await createSite({ engine }).draw(box(shade, content))).colour(300, 315)).toBe("blue");
  });

  test("text under a higher `zIndex`, and text that is cut, are reported", async () => {
    const { draw, errors } = createSite({ engine });
    await draw(box(<div style={{ ...COVER, zIndex: 1, background: "#0c0" }} />, title()));
    await draw(<div>{"word ".repeat(500)}</div>);
    expect(errors).toEqual([expect.stringContaining("`zIndex`"), expect.stringContaining("2,000")]);
  });

  test("an async component is awaited", async () => {
    const { draw } = createSite({ engine });
    const Title = async () => title();
    expect((await draw(box(<Title />))).distance(await draw(box(title())))).toBe(0);
  });

  test("the app's Inter comes before ours, and `theme.font` stands in for a font that is not loaded", async () => {
    const brand = createSite({
      engine,
      fonts: [{ name: "Brand", data: THIN }],
      theme: { font: "Brand" },
    });
    const inter = createSite({ engine, fonts: [{ name: "Inter", data: THIN }] });
    const thin = await brand.draw(box(title()));
    expect((await brand.draw(box(title({ fontFamily: "Inter" })))).distance(thin)).toBeGreaterThan(
      1,
    );
    expect((await inter.draw(box(title({ fontFamily: "Inter" })))).distance(thin)).toBe(0);
    expect((await inter.draw(box(title()))).distance(thin)).toBe(0);
    expect((await brand.draw(box(title({ fontFamily: "Roboto" })))).distance(thin)).toBe(0);
    expect(brand.errors).toEqual(['The font "Roboto" is not among `fonts`, so "Brand" is used.']);
  });

  test("`backdropFilter` is drawn, or left out and reported", async () => {
    const { draw, errors } = createSite({ engine });
    const glass = <div style={{ ...COVER, backdropFilter: "blur(20px)" }} />;
    const card = await draw(box(<img src={PHOTO} width={1200} height={630} />, glass));
    expect(card.colour(600, 315)).toBe("green");
    const isBlurred = card.rgb(600, 45)[1] > 40;
    expect([isBlurred, errors]).toEqual(
      engine ? [true, []] : [false, [expect.stringContaining("backdropFilter")]],
    );
  });
});
