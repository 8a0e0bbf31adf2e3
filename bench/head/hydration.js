// Time from the start of a first visit to the root's first effect, on a slow phone.
import { setTimeout } from "node:timers/promises";
import { chromium } from "@playwright/test";
import { findChromium } from "../../e2e/support/chromium.js";
import { median, percentile, round, verdict } from "../measure.js";

const VISITS = 31;

/** Lighthouse's slow 4G, in ms and bytes a second. */
const SLOW_4G = {
  offline: false,
  latency: 150,
  downloadThroughput: 1_600_000 / 8,
  uploadThroughput: 750_000 / 8,
};

export async function compareHydration(apps) {
  const browser = await chromium.launch(await findChromium());
  const visits = apps.map(() => []);
  try {
    for (let turn = 0; turn < VISITS; turn++)
      for (const [index, { url }] of apps.entries()) visits[index].push(await visit(browser, url));
  } finally {
    await browser.close();
  }

  const heads = visits.map(([{ head }]) => head.join("\n"));
  if (new Set(heads).size > 1) throw new Error(`The heads differ:\n\n${heads.join("\n\n")}`);
  const rows = apps.map(({ name }, index) => {
    const times = visits[index].map(({ hydratedAt }) => hydratedAt);
    const [{ head, bytes }] = visits[index];
    return {
      name,
      tags: head.length,
      "script bytes": bytes,
      ms: round(median(times)),
      "p25 ms": round(percentile(times, 0.25)),
      "p75 ms": round(percentile(times, 0.75)),
    };
  });
  console.log("\nHydration, with slow 4G and a quarter of the CPU");
  console.table(rows);
  for (const { name, ms } of rows.slice(1))
    verdict(`ms later than <Meta />: ${name}`, ms - rows[0].ms, "under", 30);
}

async function visit(browser, url) {
  const context = await browser.newContext();
  const page = await context.newPage();
  const devtools = await context.newCDPSession(page);
  await devtools.send("Network.enable");
  await devtools.send("Network.emulateNetworkConditions", SLOW_4G);
  await devtools.send("Emulation.setCPUThrottlingRate", { rate: 4 });
  // Lets the previous visit's browser process end, and the new one finish starting.
  await setTimeout(500);

  // Waits for a console message, because polling would use CPU time in the page under measurement.
  await Promise.all([
    page.waitForEvent("console", (message) => message.text() === "hydrated"),
    page.goto(url, { waitUntil: "commit" }),
  ]);
  const result = await page.evaluate(readPage);
  await context.close();
  return result;
}

function readPage() {
  const [{ startTime: hydratedAt }] = performance.getEntriesByName("hydrated");
  const scripts = performance
    .getEntriesByType("resource")
    .filter(({ name, responseEnd }) => name.endsWith(".js") && responseEnd < hydratedAt);
  // Leaves out `masthead:tags`, which only <Seo> renders, so that the apps' heads can be compared.
  const tags = document.head.querySelectorAll(
    'title, meta:not([name="masthead:tags"]), [rel=canonical], [type$=json]',
  );
  const attributes = ["name", "property", "content", "href"];
  return {
    hydratedAt,
    bytes: scripts.reduce((sum, { encodedBodySize }) => sum + encodedBodySize, 0),
    head: Array.from(
      tags,
      (tag) => attributes.map((name) => tag.getAttribute(name)).join(" ") + tag.textContent,
    ).sort(),
  };
}
