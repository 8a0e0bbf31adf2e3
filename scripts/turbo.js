// Runs Turborepo with its telemetry off, which no setting in turbo.json can do.
import { run } from "./run.js";

run("turbo", ["run", ...process.argv.slice(2)], {
  env: { ...process.env, TURBO_TELEMETRY_DISABLED: "1" },
});
