import { defineConfig } from "@playwright/test";
import { FIXTURES } from "./fixtures/fixtures.js";
import { findChromium } from "./support/chromium.js";

export default defineConfig({
  testDir: "tests",
  workers: 1,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  forbidOnly: !!process.env.CI,
  reporter: "list",
  use: { baseURL: "http://localhost:4300", launchOptions: await findChromium() },
  webServer: [
    {
      command: "npm start -w remix-store",
      cwd: "..",
      port: 4300,
      env: { PORT: "4300", ORIGIN: "http://localhost:4300" },
    },
    ...FIXTURES.map(({ name, node, port }) => ({
      command: `"${node}" fixtures/serve.js ${name}`,
      port,
    })),
  ],
});
