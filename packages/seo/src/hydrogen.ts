/**
 * Replacements for Hydrogen's `getSeoMeta`, `<Seo>` and their types, which accept Hydrogen's
 * configs.
 * @packageDocumentation
 */

export type { SeoConfig, SeoHandleFunction } from "./hydrogen/config.js";
export { getSeoMeta } from "./hydrogen/get-seo-meta.js";
export { Seo } from "./hydrogen/seo.js";
