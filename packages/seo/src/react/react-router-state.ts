import { useContext, useRef } from "react";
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
 * showing, and the context that does has another name in version 8. The router object is the same in both.
 */
export function useReactRouterState(): BoundState {
  const router = useContext(UNSAFE_DataRouterContext);
  const framework = useContext(UNSAFE_FrameworkContext);
  const location = useLocation();
  // The router runs ahead of what React has rendered, so its errors count only for the same location.
  const errors = useRef<BoundState["errors"]>(null);
  if (router?.router.state.location.key === location.key)
    errors.current = router.router.state.errors;
  return {
    matches: useMatches(),
    location,
    rootError: useRouteError(),
    basename: router?.basename,
    errors: errors.current,
    modules: framework?.routeModules,
    spa: framework?.isSpaMode,
  };
}
