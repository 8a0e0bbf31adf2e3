import {
  UNSAFE_RemixContext,
  useHref,
  useLocation,
  useMatches,
  useRouteError,
} from "@remix-run/react";
import { useContext } from "react";
// Remix is built on this package, and does not pass this context on.
import { UNSAFE_DataRouterContext } from "react-router-dom";
import type { BoundState } from "./use-page.js";

/**
 * Every read of Remix's internals. No public hook tells the root which child's error boundary is
 * showing; the router object does, in the same place in every version.
 */
export function useRemixState(): BoundState {
  const router = useContext(UNSAFE_DataRouterContext);
  const framework = useContext(UNSAFE_RemixContext);
  return {
    matches: useMatches(),
    location: useLocation(),
    rootError: useRouteError(),
    basename: useHref("/"),
    errors: router?.router.state.errors,
    modules: framework?.routeModules,
    spa: framework?.isSpaMode,
  };
}
