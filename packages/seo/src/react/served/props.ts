import type { SeoConfig } from "../../model/config/seo-config.js";

// Defaults, which the root route overrides. `setSeoHeaders` cannot see props, so no field that affects
// a header can be among them.
export type SeoDefaults = Pick<
  SeoConfig,
  "title" | "defaultTitle" | "titleTemplate" | "description" | "siteName" | "handle"
>;

/**
 * The props of `<Seo>`. Those that are also fields of {@link SeoConfig} are defaults, which any
 * route overrides.
 */
export interface SeoProps extends SeoDefaults {
  /** The Content-Security-Policy nonce for the JSON-LD script. */
  nonce?: string | undefined;
  /**
   * Logs each page's tags to the browser's console. In development it also logs the route that gave
   * each tag, the JSON-LD graph and the findings.
   * @default false
   */
  debug?: boolean;
}
