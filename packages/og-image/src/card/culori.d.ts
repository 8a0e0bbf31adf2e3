// scripts/embed-assets.js copies culori's one-file ES module here during the build. The package's own
// entries are 200 modules, which slow a server's start, or CommonJS, which Vite's workerd cannot run.
export { formatHex, interpolate, parse, wcagContrast } from "culori";
