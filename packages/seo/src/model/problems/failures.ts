import { hostOriginAdvice } from "../environment.js";
import { reportFailure } from "../log.js";
import { report } from "./report.js";
import { withScope } from "./scope.js";
import { tell } from "./tell.js";

// The problems that production reports too.

/** Logs that a function of the app's threw, and tells the inspector. */
export function reportThrow(field: string, cause: unknown, route?: string): void {
  reportFailure(route ? `${field} of route "${route}"` : field, cause);
  withScope({ isLogged: true }, () => report("threw", field, cause, route));
}

const NO_ORIGIN =
  "The site has no origin. Set `origin` in the root route's SEO config, or else the variable ORIGIN (Workers need nodejs_compat to read it). A development server needs only { request } in setSeoHeaders.";

export function noOriginMessage(): string {
  return NO_ORIGIN + hostOriginAdvice();
}

/** Reported in production too, because a missing origin is usually a fault of the deployment. */
export function reportNoOrigin(): void {
  tell(noOriginMessage());
}
