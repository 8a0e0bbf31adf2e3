import { execFileSync } from "node:child_process";
import dns from "node:dns";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { gzipSync } from "node:zlib";
import { ImageResponse, type ImageResponseOptions } from "@masthead/og-image";
import { createRequestHandler, type ServerBuild } from "@remix-run/node";
import type { ReactElement } from "react";
import sharp from "sharp";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { bands, decode, type Picture } from "../../../../../test/pixels.js";
import { dataUri, workersOf } from "../../../test/setup.js";

const SIZE = { width: 400, height: 200 };
const FILL = { display: "flex", width: "100%", height: "100%", background: "white" } as const;
const font = (path: string) => readFileSync(`node_modules/${path}`);
const BOLD = font("@expo-google-fonts/inter/700Bold/Inter_700Bold.ttf");
const THIN = font("@expo-google-fonts/inter/100Thin/Inter_100Thin.ttf");

const words = (text: string) => <div style={{ ...FILL, fontSize: 60 }}>{text}</div>;

async function draw(
  element: ReactElement,
  options?: ImageResponseOptions,
): Promise<Picture & { errors: string[] }> {
  const errors: string[] = [];
  const onError = ({ message }: Error) => errors.push(message);
  const response = new ImageResponse(element, { ...SIZE, vercelOg: "1.0", onError, ...options });
  return { ...(await decode(response)), errors };
}

/** A server on loopback, and the paths that it was asked for. */
async function serve(answer: RequestListener): Promise<{ port: number; paths: string[] }> {
  const paths: string[] = [];
  const server = createServer((request, response) => {
    paths.push(`${request.url}`);
    answer(request, response);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return { port: (server.address() as AddressInfo).port, paths };
}

/** An image, then a blue square that shows whether the image kept its room. */
const photo = (src: string) => (
  <div style={FILL}>
    <img src={src} width="200" height="200" />
    <div style={{ width: 50, height: 50, background: "#00f" }} />
  </div>
);

/** What Remix answers for a resource route with this loader. */
function throughRemix(loader: () => Response): Promise<Response> {
  const routes = { image: { id: "image", path: "image", module: { loader } } };
  const build = { routes, entry: { module: { handleError() {} } }, future: {} };
  const handle = createRequestHandler(build as unknown as ServerBuild, "production");
  return handle(new Request("https://shop.example/image"));
}

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

test("it is a 1200×630 PNG, with @vercel/og's headers under the app's own", async () => {
  const plain = new ImageResponse(words("Hat"), { vercelOg: "1.0" });
  expect([plain.status, Object.fromEntries(plain.headers)]).toEqual([
    200,
    {
      "content-type": "image/png",
      "cache-control": "public, immutable, no-transform, max-age=31536000",
    },
  ]);
  expect(await decode(plain)).toMatchObject({ width: 1200, height: 630, format: "png" });

  const headers = { "Cache-Control": "max-age=5" };
  const own = new ImageResponse(words("Hat"), {
    vercelOg: "1.0",
    status: 404,
    headers,
    format: "jpeg",
  });
  expect([own.status, own.headers.get("Cache-Control"), own.headers.get("Content-Type")]).toEqual([
    404,
    "max-age=5",
    "image/jpeg",
  ]);
  expect((await decode(own)).format).toBe("jpeg");
});

test.each([
  ["rgb(255,0,0)", 32, true, [255, 0, 0, 255]],
  ["rgba(255,0,0,0.5)", 32, false, [255, 0, 0, 127]],
  ["rgb(255,0,0)", 8, false, [0, 0, 0, 0]],
])("only an opaque image has a palette: %s, %i px", async (background, side, isPalette, corner) => {
  const box = <div style={{ width: side, height: side, background }} />;
  const response = new ImageResponse(box, { width: 32, height: 32, vercelOg: "1.0" });
  const png = sharp(await response.arrayBuffer());
  expect(await png.metadata()).toMatchObject({ isPalette });
  const rgba = await png.ensureAlpha().raw().toBuffer();
  expect([...rgba.subarray(-4)]).toEqual(corner);
});

test("what nothing covers is transparent in a PNG, and white in a JPEG", async () => {
  const square = dataUri(await bands(8, 8).png().toBuffer());
  const icon = (
    <div style={{ display: "flex" }}>
      <div style={{ width: 8, height: 8, background: "rgba(255,0,0,0.5)" }} />
      <img src={square} width={8} height={8} />
    </div>
  );
  const options = { width: 32, height: 32, vercelOg: "1.0" };
  const rgba = await sharp(await new ImageResponse(icon, options).arrayBuffer())
    .raw()
    .toBuffer();
  const at = (x: number, y: number) => [...rgba.subarray((y * 32 + x) * 4).subarray(0, 4)];
  expect([at(4, 4), at(12, 4), at(30, 30)]).toEqual([
    [255, 0, 0, 127],
    [0, 204, 0, 255],
    [0, 0, 0, 0],
  ]);
  const large = new ImageResponse(<img src={square} width={300} height={300} />, {
    vercelOg: "1.0",
  });
  expect((await sharp(await large.arrayBuffer()).stats()).isOpaque).toBe(false);
  expect((await draw(icon, { ...options, format: "jpeg" })).colour(30, 30)).toBe("white");
});

test("a flat, opaque image has a palette, and no colour moves to fit one", async () => {
  /** A column for each colour, on a canvas that may be wider than they are. */
  async function columns(count: number, width: number) {
    const colours = Array.from({ length: count }, (_, x) => [x % 256, x >> 8, 7]);
    const children = colours.map((rgb, x) => (
      <div key={x} style={{ width: 1, height: 4, background: `rgb(${rgb})` }} />
    ));
    const options = { width, height: 4, vercelOg: "1.0" };
    const response = new ImageResponse(<div style={{ display: "flex" }}>{children}</div>, options);
    const file = sharp(await response.arrayBuffer());
    const { isPalette } = await file.metadata();
    const rgba = await file.ensureAlpha().raw().toBuffer();
    expect([...rgba.subarray(0, count * 4)]).toEqual(colours.flatMap((rgb) => [...rgb, 255]));
    return { isPalette, lastAlpha: rgba.at(-1) };
  }
  expect(await columns(256, 256)).toEqual({ isPalette: true, lastAlpha: 255 });
  expect(await columns(257, 257)).toEqual({ isPalette: false, lastAlpha: 255 });
  expect(await columns(3, 4)).toEqual({ isPalette: false, lastAlpha: 0 });
});

test("each response has its own fonts, whatever an earlier one of the same name had", async () => {
  const ink = async (data: Uint8Array) =>
    (await draw(words("Hat"), { fonts: [{ name: "Inter", data }] })).count("black");
  const [bold, thin] = [await ink(BOLD), await ink(THIN)];
  expect(bold).toBeGreaterThan(3 * thin);
  expect([await ink(Buffer.from(BOLD)), await ink(THIN)]).toEqual([bold, thin]);
});

test("a font that a worker has dropped is sent again", async () => {
  const data = font("@fontsource/noto-sans-thai/files/noto-sans-thai-latin-700-normal.woff2");
  const first = await draw(words("Hat"), { fonts: [{ name: "First", data: BOLD }] });
  const many = Array.from({ length: 33 }, (_, index) => ({
    name: `Font ${index}`,
    data: Buffer.concat([THIN, Buffer.alloc(index + 1)]),
  }));
  expect(
    (await draw(words("Hat"), { fonts: [{ name: "WOFF2", data }, ...many] })).count("black"),
  ).toBeGreaterThan(1000);
  expect(
    (await draw(words("Hat"), { fonts: [{ name: "First", data: BOLD }] })).distance(first),
  ).toBe(0);
});

test("emoji, Cyrillic and an installed script are drawn, and another script is reported", async () => {
  expect((await draw(words("🍎"))).count("red")).toBeGreaterThan(1000);
  for (const text of ["Шапка", "帽子です"]) {
    const card = await draw(words(text));
    expect([card.count("black") > 1200, card.errors]).toEqual([true, []]);
  }
  const lacking = await draw(words("ქუდი"));
  expect([lacking.count("black"), lacking.errors]).toEqual([
    0,
    [expect.stringContaining("Install @fontsource/noto-sans-georgian")],
  ]);
});

test("what cannot be honoured is reported", async () => {
  const element = (
    <div style={FILL} tw="no-such-class">
      <div style={{ width: 400, height: 200, backdropFilter: "blur(8px)" }} />
    </div>
  );
  const options = { emoji: "noto", vercelOg: undefined, quality: 3 } as const;
  const card = await draw(element, options);
  expect(card.colour(200, 100)).toBe("white");
  expect(card.errors).toEqual(
    ["`quality`", '"noto"', "Set `vercelOg`", "`backdropFilter`", "no-such-class"].map((part) =>
      expect.stringContaining(part),
    ),
  );
});

test("a style that the template's release ignored is drawn, and reported", async () => {
  const backgroundImage = `url(${dataUri(await bands(10, 100).png().toBuffer())})`;
  const element = <div style={{ ...FILL, backgroundImage, backgroundSize: "cover" }} />;
  const [older, newer] = [await draw(element, { vercelOg: "0.8" }), await draw(element)];
  expect([older.colour(200, 150), older.errors, newer.errors]).toEqual([
    "red",
    [expect.stringContaining("`backgroundSize`")],
    [],
  ]);
});

test("with no `onError`, the log gets each difference once", async () => {
  const log = vi.spyOn(console, "error").mockImplementation(() => {});
  for (const text of ["A", "B"]) await draw(words(text), { emoji: "fluent", onError: undefined });
  expect(log.mock.calls).toEqual([[expect.stringContaining('"fluent"')]]);
});

test.each([
  [{ width: 5000 }, "width"],
  [{ vercelOg: "latest" }, "vercelOg"],
  [{ fonts: [{ name: "Brand", data: Promise.resolve() }] }, "await"],
  [{ fonts: [{ name: "Brand", data: Buffer.from("<!doctype html>") }] }, '"Brand" cannot be read'],
])("the option %j throws at once", (options, cause) => {
  expect(() => new ImageResponse(words("Hat"), options as ImageResponseOptions)).toThrow(cause);
});

test("an element that cannot be drawn fails the body, and `onError` hears", async () => {
  const onError = vi.fn();
  const response = new ImageResponse(<div style={{ display: "grid" }} />, {
    vercelOg: "1.0",
    onError,
  });
  await expect(response.arrayBuffer()).rejects.toThrow('"grid"');
  expect(onError).toHaveBeenCalledOnce();
  expect((await draw(words("Hat"))).count("black")).toBeGreaterThan(500);
});

test("a loader's image that cannot be drawn is a 500, which no CDN is told to keep", async () => {
  const options = { ...SIZE, vercelOg: "1.0", onError() {} };
  const grid = <div style={{ display: "grid" }} />;
  const failed = await throughRemix(() => new ImageResponse(grid, options));
  expect([failed.status, failed.headers.get("Cache-Control")]).toEqual([500, null]);

  const good = await throughRemix(() => new ImageResponse(words("Hat"), options));
  expect(good.headers.get("Cache-Control")).toContain("max-age=31536000");
  expect((await decode(good)).count("black")).toBeGreaterThan(500);
});

test("a loader's image that lacks a photo is kept for a minute at most", async () => {
  const { port } = await serve((_, response) => response.writeHead(503).end());
  const origin = `http://127.0.0.1:${port}`;
  const options = { ...SIZE, vercelOg: "1.0", imageHosts: [origin], onError() {} };
  const answer = (headers?: HeadersInit) =>
    throughRemix(() => new ImageResponse(photo(`${origin}/a.png`), { ...options, headers }));

  const plain = await answer();
  expect(plain.headers.get("Cache-Control")).toBe("public, no-transform, max-age=60");
  expect((await decode(plain)).colour(225, 25)).toBe("blue");
  const own = await answer({
    "Cache-Control": "private, max-age=5",
    "Vercel-CDN-Cache-Control": "s-maxage=86400,stale-while-revalidate=600",
    Link: "</a>; id=600",
  });
  expect(Object.fromEntries(own.headers)).toMatchObject({
    "cache-control": "private, max-age=5",
    "vercel-cdn-cache-control": "s-maxage=60, stale-while-revalidate=60",
    link: "</a>; id=600",
  });
});

test("responses that fail unread, or are cancelled, let a script end well", () => {
  const script = `
    import { ImageResponse } from "@masthead/og-image";
    const options = { vercelOg: "1.0", onError: ({ message }) => console.log(message) };
    new ImageResponse({ type: async () => Promise.reject(new Error("no data")), props: {} }, options);
    await new ImageResponse({ type: "div", props: {} }, options).body.cancel();`;
  const args = ["--input-type=module", "-e", script];
  expect(execFileSync(process.execPath, args, { encoding: "utf8", timeout: 20_000 })).toBe(
    "ImageResponse: no data\n",
  );
});

test("many responses at once share one pool", async () => {
  const cards = await Promise.all(
    Array.from({ length: 80 }, (_, index) => draw(words(`${index}`))),
  );
  expect(new Set(cards.map(({ data }) => data.toString("latin1"))).size).toBe(80);
  expect([1, 2]).toContain(workersOf().length);
});

test("a private address needs `imageHosts`, except in development", async () => {
  const file = await bands().png().toBuffer();
  const { port, paths } = await serve((_, response) => response.end(file));
  for (const host of ["127.0.0.1", "localhost", "2130706433", "[::ffff:127.0.0.1]"]) {
    const card = await draw(photo(`http://${host}:${port}/a.png`));
    expect([card.colour(100, 100), card.colour(225, 25), card.errors]).toEqual([
      "white",
      "blue",
      [expect.stringContaining("has a private address")],
    ]);
  }
  expect(paths).toEqual([]);

  const listed = await draw(photo(`http://127.0.0.1:${port}/a.png`), {
    imageHosts: [`127.0.0.1:${port}`],
  });
  vi.stubEnv("NODE_ENV", "development");
  const inDevelopment = await draw(photo(`http://127.0.0.1:${port}/b.png`));
  expect([listed.colour(100, 100), inDevelopment.colour(100, 100)]).toEqual(["green", "green"]);
});

test("a name with a private address is refused, also after a redirect or over an open connection", async () => {
  const file = gzipSync(await bands().png().toBuffer());
  const { port, paths } = await serve((request, response) => {
    if (request.url === "/moved")
      response.writeHead(302, { Location: `http://other.test:${port}/secret` }).end();
    else response.writeHead(200, { "Content-Encoding": "gzip" }).end(file);
  });
  const toLoopback = (
    _host: string,
    _options: object,
    done: (error: null, all: object[]) => void,
  ) => done(null, [{ address: "127.0.0.1", family: 4 }]);
  vi.spyOn(dns, "lookup").mockImplementation(toLoopback as typeof dns.lookup);
  const imageHosts = ["assets.test"];
  const at = (path: string) => photo(`http://assets.test:${port}${path}`);

  expect((await draw(at("/a.png"), { imageHosts })).colour(100, 100)).toBe("green");
  expect((await draw(at("/a.png"))).errors).toEqual([
    expect.stringContaining('"assets.test" has a private address'),
  ]);
  expect((await draw(at("/moved"), { imageHosts })).errors).toEqual([
    expect.stringContaining('"other.test" has a private address'),
  ]);
  expect(paths).toEqual(["/a.png", "/moved"]);
});

test("an image that is missing, broken, too large or relative is left out, and keeps its room", async () => {
  const { port } = await serve((request, response) => {
    if (request.url === "/huge")
      response
        .writeHead(200, { "Content-Encoding": "gzip" })
        .end(gzipSync(Buffer.alloc(33 * 2 ** 20)));
    else if (request.url === "/cut")
      response.writeHead(200, { "Content-Length": 99 }).write("x", () => response.destroy());
    else response.writeHead(request.url === "/gone" ? 404 : 200).end("no image");
  });
  const origin = `http://127.0.0.1:${port}`;
  for (const [src, cause] of [
    [`${origin}/gone`, "404"],
    [`${origin}/text`, "no readable"],
    [`${origin}/huge`, "photoBytes"],
    [`${origin}/cut`, "aborted"],
    ["/logo.png", "not an absolute URL"],
  ]) {
    const card = await draw(photo(src), { imageHosts: [origin] });
    expect([card.colour(225, 25), card.errors]).toEqual(["blue", [expect.stringContaining(cause)]]);
  }
});
