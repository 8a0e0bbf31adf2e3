import { useContext } from "react";
import {
  UNSAFE_DataRouterContext,
  UNSAFE_FrameworkContext,
  useLocation,
  useMatches,
  useRouteError,
} from "react-router";
import type { BoundState } from "./use-page.js";

/**
 * Every read of React Router's internals. No public hook tells the root which child's error boundary is
 * showing; the router object does, in the same place in every version.
 */
export function useReactRouterState(): BoundState {
  const router = useContext(UNSAFE_DataRouterContext);
  const framework = useContext(UNSAFE_FrameworkContext);
  return {
    matches: useMatches(),
    location: useLocation(),
    rootError: useRouteError(),
    basename: router?.basename,
    errors: router?.router.state.errors,
    modules: framework?.routeModules,
    spa: framework?.isSpaMode,
  };
}
