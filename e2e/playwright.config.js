import { defineConfig } from "@playwright/test";
import { findChromium } from "./support/chromium.js";

// The example shop, for `npm test`. The rest is in integration.config.js.
export default defineConfig({
  testDir: "tests",
  testMatch: "shop.spec.ts",
  workers: 1,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  forbidOnly: !!process.env.CI,
  reporter: "list",
  use: { baseURL: "http://localhost:4300", launchOptions: await findChromium() },
  webServer: {
    command: "npm start -w remix-store",
    cwd: "..",
    port: 4300,
    env: { PORT: "4300" },
  },
});
