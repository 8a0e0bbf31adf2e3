import type { SeoConfig } from "../../model/config/seo-config.js";

/** Text that lies below the root's layer. Nothing that a header depends on can go here. */
export type SeoDefaults = Pick<
  SeoConfig,
  "title" | "defaultTitle" | "titleTemplate" | "description" | "siteName" | "handle"
>;

export interface SeoProps extends SeoDefaults {
  /** The Content-Security-Policy nonce for the JSON-LD script. */
  nonce?: string | undefined;
  /** Log each page's tags. In development, also their routes, the graph and the findings. @default false */
  debug?: boolean;
}
