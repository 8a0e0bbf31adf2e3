import type { SeoArgs } from "../model/config/handle.js";
import type { Many, SeoConfig as OwnConfig } from "../model/config/seo-config.js";

/**
 * Hydrogen's config, with Masthead's other fields too. As in Hydrogen, `null` inherits the parent's
 * value and does not clear it.
 */
export interface SeoConfig extends Omit<OwnConfig, "jsonLd"> {
  /**
   * Structured data for the page. The type is loose so that it accepts nodes from any version of
   * schema-dts.
   */
  jsonLd?: Many<object | string>;
}

/** What `json()`, `defer()` or `data()` wraps, else the value itself. */
type Unwrapped<Result> = Result extends { json(): Promise<infer Data> }
  ? Data
  : Result extends { data: infer Data; init?: unknown }
    ? "init" extends keyof Result
      ? Data
      : Result
    : Result;

/**
 * The data that a loader returns, without the wrapper of `json()`, `defer()` or `data()`.
 * @summaryOnly
 */
type DataOf<Loader> = Loader extends (...args: never[]) => infer Result
  ? Unwrapped<Awaited<Result>>
  : unknown;

/**
 * The type of a route's `handle.seo` function, with `data` typed from the route's loader. `key` is
 * the key of the router's current location.
 */
export type SeoHandleFunction<Loader = unknown> = (
  args: SeoArgs<DataOf<Loader>> & { key: string },
) => SeoConfig;
