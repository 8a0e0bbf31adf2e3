import {
  UNSAFE_RemixContext,
  useHref,
  useLocation,
  useMatches,
  useRouteError,
} from "@remix-run/react";
import { useContext } from "react";
// Remix is built on this package, but does not re-export these contexts.
import { UNSAFE_DataRouterContext, UNSAFE_DataRouterStateContext } from "react-router-dom";
import type { BoundState } from "../served/bound-state.js";

/**
 * The only code that reads Remix's internals. No public hook tells the root which child's error
 * boundary is showing.
 */
export function useRemixState(): BoundState {
  const framework = useContext(UNSAFE_RemixContext);
  const router = useContext(UNSAFE_DataRouterStateContext);
  const data = useContext(UNSAFE_DataRouterContext);
  return {
    matches: useMatches(),
    location: useLocation(),
    rootError: useRouteError(),
    basename: useHref("/"),
    errors: router?.errors,
    definitions: router?.matches,
    modules: framework?.routeModules,
    routes: data?.router.routes,
    staticContext: data?.staticContext,
    isSpa: framework?.isSpaMode,
  };
}
