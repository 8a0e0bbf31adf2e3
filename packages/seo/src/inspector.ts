/**
 * The development panel that shows a page's previews, tags and faults.
 * @packageDocumentation
 */

import { useEffect } from "react";

/**
 * Renders a button that opens a panel with the page's previews, tags, JSON-LD and findings. Put it
 * anywhere in the root route. In a production build it renders nothing.
 * @example
 * <body>
 *   <Outlet />
 *   <SeoInspector />
 *   <Scripts />
 * </body>
 */
export function SeoInspector(): null {
  useEffect(() => {
    // For bundlers that do not know the `production` export condition.
    if (process.env.NODE_ENV !== "production") {
      const mounted = import("./inspector/panel.js").then(({ mountPanel }) => mountPanel());
      return () => void mounted.then((unmount) => unmount());
    }
  }, []);
  return null;
}
