import { callExports, thrownBy, type ExportResults } from "../../head/read/call-exports.js";
import { withScope } from "../../model/problems/scope.js";
import { fields } from "../../model/values.js";
import type { Reading } from "./resolution.js";

/**
 * Calls the `meta` exports from a component's body, where their hooks become that component's.
 * One that suspends, as `useTranslation` does while it loads its texts, suspends the component.
 */
export function callExportsInRender(reading: Reading): ExportResults {
  const results = withScope({ warnings: reading.warnings }, () => callExports(reading));
  const suspension = thrownBy(results).find(isSuspension);
  if (suspension) throw suspension;
  return results;
}

/**
 * Libraries suspend by throwing a promise. React 19's `use` throws a special error instead, which
 * must be rethrown. Only its message identifies it, and in production builds that is error #460.
 */
function isSuspension(thrown: unknown): boolean {
  const { then, message } = fields(thrown);
  return typeof then === "function" || /^Suspense Exception|React error #460\b/.test(`${message}`);
}
