import { expect, type Page } from "@playwright/test";

/** The values of each SEO tag in the document. A picture's details are listed under `og:image`, in order. */
export type Head = Record<string, string[]>;

export function readHead(page: Page): Promise<Head> {
  return page.evaluate(() => {
    const head: Record<string, string[]> = {};
    for (const tag of document.querySelectorAll(
      "title, meta[content], link[rel=canonical], link[hreflang], script[type='application/ld+json']",
    )) {
      const [name = tag.localName, value = tag.textContent ?? ""] = [
        ["property", "name", "hreflang", "rel"],
        ["content", "href"],
      ].map(
        (names) => names.map((attribute) => tag.getAttribute(attribute)).find(Boolean) ?? undefined,
      );
      (head[name] ??= []).push(value);
      if (name.startsWith("og:image")) (head.pictures ??= []).push(value);
    }
    return head;
  });
}

/** Collects the page's errors and warnings, except those from a 404 or 500 that a test plans. */
export function watchConsole(page: Page): string[] {
  const problems: string[] = [];
  page.on("pageerror", ({ message }) => problems.push(message));
  page.on("console", (message) => {
    const isPlanned =
      /Failed to load resource|No routes? match|Unexpected Server Error|React Router Future Flag/.test(
        message.text(),
      );
    if (/error|warning/.test(message.type()) && !isPlanned) problems.push(message.text());
  });
  return problems;
}

/** Waits until React has taken the page over, so that a click is a client navigation. */
export async function hydrated(page: Page): Promise<void> {
  await page.waitForFunction(() =>
    Object.keys(document.querySelector("a") ?? {}).some((key) => key.startsWith("__reactProps")),
  );
}

/** Follows links, then goes all the way back and forward. Each time the head must equal a fresh load's. */
export async function expectFreshHeads(page: Page, start: string, links: string[]): Promise<void> {
  const problems = watchConsole(page);
  const fresh = await page.context().newPage();
  const heads = new Map<string, Head>();
  async function compare(move: () => Promise<unknown>): Promise<void> {
    const from = page.url();
    await move();
    await expect(page).not.toHaveURL(from);
    if (!heads.has(page.url())) {
      await fresh.goto(page.url());
      await hydrated(fresh);
      await fresh.locator("h1").waitFor();
      heads.set(page.url(), await readHead(fresh));
    }
    await expect.poll(() => readHead(page), page.url()).toEqual(heads.get(page.url()));
  }

  await compare(() => page.goto(start));
  await hydrated(page);
  await page.evaluate(() => Reflect.set(window, "sameDocument", true));
  for (const href of links) await compare(() => page.locator(`a[href="${href}"]`).first().click());
  for (const step of [-1, 1])
    for (let count = 0; count < links.length; count++)
      await compare(() => page.evaluate((by) => history.go(by), step));
  expect(await page.evaluate(() => Reflect.get(window, "sameDocument"))).toBe(true);
  expect(problems).toEqual([]);
}

/** The first bytes that a server sends. */
export async function firstChunk(url: string, userAgent: string): Promise<string> {
  const reader = (await fetch(url, { headers: { "User-Agent": userAgent } })).body?.getReader();
  const chunk = await reader?.read();
  await reader?.cancel();
  return new TextDecoder().decode(chunk?.value);
}

export function imageAddress(html: string): string {
  return /property="og:image" content="([^"]*)"/.exec(html)?.[1].replaceAll("&amp;", "&") ?? "";
}
