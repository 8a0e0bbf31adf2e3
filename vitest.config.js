import { defineConfig } from "vitest/config";

export default defineConfig({
  // As Node resolves it, so that a test and the built package share one copy of React Router.
  ssr: { resolve: { conditions: ["module-sync", "node", "import"] } },
  esbuild: { jsx: "automatic" },
  test: {
    include: ["packages/*/src/**/*.test.{ts,tsx}", "test/*.test.ts"],
    // Tests import the built packages by name, and Node loads them as it would for a user.
    server: { deps: { external: [/packages\/[^/]+\/dist\//] } },
    // The default leaves one core idle, which on a small machine is half of them.
    maxWorkers: "100%",
    restoreMocks: true,
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
