import { useContext, useRef } from "react";
import {
  UNSAFE_DataRouterContext,
  UNSAFE_DataRouterStateContext,
  UNSAFE_FrameworkContext,
  useLocation,
  useMatches,
  useRouteError,
  type DataRouter,
} from "react-router";
import type { BoundState } from "../served/bound-state.js";

/**
 * The only code that reads React Router's internals. No public hook tells the root which child's
 * error boundary is showing. The context that does was renamed in version 8, so the errors come
 * from the router object, which is the same in 7 and 8.
 */
export function useReactRouterState(): BoundState {
  const router = useContext(UNSAFE_DataRouterContext);
  const framework = useContext(UNSAFE_FrameworkContext);
  const location = useLocation();
  // The router runs ahead of what React has rendered, so its state counts only for the same location.
  const rendered = useRef<DataRouter["state"]>(undefined);
  if (router?.router.state.location.key === location.key) rendered.current = router.router.state;
  return {
    matches: useMatches(),
    location,
    rootError: useRouteError(),
    basename: router?.basename,
    errors: rendered.current?.errors,
    definitions: useContext(UNSAFE_DataRouterStateContext)?.matches,
    modules: framework?.routeModules,
    routes: router?.router.routes,
    staticContext: router?.staticContext,
    isSpa: framework?.isSpaMode,
  };
}
