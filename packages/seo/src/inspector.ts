import { useEffect } from "react";

/**
 * A button that opens a panel with the page's previews, tags, JSON-LD and findings.
 * Render it anywhere in the root. Production builds get an empty component in its place.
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
