import { matchPaths } from "../../model/path-pattern.js";
import type { AuditOptions } from "./result.js";

/** Which paths the audit is about. Each function takes a path with its query. */
export interface Scope {
  covers(path: string): boolean;
  /**
   * Whether `--exclude` matches. Such a path is never requested, not even as another page's
   * canonical.
   */
  excludes(path: string): boolean;
}

/** @param folder The path that the audit stays below, with a slash at its end. */
export function createScope({ include, exclude }: AuditOptions, folder = "/"): Scope {
  const [includes, excludes] = [matchPaths(include), matchPaths(exclude)];
  return {
    excludes,
    covers: (path) =>
      path.replace(/\?.*|$/, "/").startsWith(folder) &&
      (!include[0] || includes(path)) &&
      !excludes(path),
  };
}
