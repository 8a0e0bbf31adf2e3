import type { Fields } from "../../model/values.js";

/** One config on its way into the merge. */
export interface Layer {
  config: Fields;
  /** The route that gave it. */
  id: string;
  /** That route's own path. Missing where there are no routes. */
  pathname?: string;
  /** From a route above the page, whose `url` and listed `alternates` are not the page's. */
  ancestor?: boolean;
}

/** What the router knows about the page, apart from its layers. */
export interface PageContext {
  /** Without the basename. Missing where there is no router, or no location yet. */
  pathname?: string;
  search?: string;
  basename?: string;
  /** An error boundary is showing. */
  failed?: boolean;
}
