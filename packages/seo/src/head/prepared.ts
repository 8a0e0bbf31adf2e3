import type { Deployment } from "../model/deployment.js";
import { singleton } from "../model/singleton.js";
import type { ExportResults } from "./read/call-exports.js";
import type { Layer } from "./read/layer.js";
import type { ReadRoutes } from "./read/routes.js";
import type { Page } from "./resolve/page.js";

// `setSeoHeaders` runs before React does, so it cannot pass its result to `<Seo>` by a prop or a
// provider. Both get the router's context for the request, so the result is stored under that
// object.

/** What `setSeoHeaders` has worked out for a request. */
export interface Prepared {
  deployment: Deployment;
  routes: ReadRoutes;
  /** Missing if a `meta` export could not run. */
  resolved?: { results: ExportResults; layers: Layer[]; page: Page };
  /** Takes back the headers that were written from `resolved`. */
  retract?: () => void;
}

function requests(): WeakMap<object, Prepared> {
  return singleton("requests", () => new WeakMap());
}

export function setPrepared(staticContext: object, prepared: Prepared): void {
  requests().set(staticContext, prepared);
}

/** @param staticContext Missing in the browser. */
export function preparedFor(staticContext: object | null | undefined): Prepared | undefined {
  return staticContext ? requests().get(staticContext) : undefined;
}
