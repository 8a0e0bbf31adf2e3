import { fields, isRecord, list, type Fields } from "../../model/values.js";
import { readConfig } from "./config.js";
import type { Layer, LayerRoute } from "./layer.js";
import { call } from "./parsers.js";
import { routeOfSource, withoutSettings } from "./site.js";

/** The items of a route's `handle.seo`. */
export function sourcesOf(handle: unknown): unknown[] {
  return list(fields(handle).seo);
}

/** One item of `handle.seo`. The item, or any field of it, may be a function. */
export function readSource(source: unknown, args: unknown, route: LayerRoute): Layer[] {
  const given = call(source, args);
  const config = withoutSettings(given);
  if (!config) return [];
  const called = isRecord(config) ? withFieldsCalled(config, args) : config;
  return readConfig(called, routeOfSource(given, route));
}

/** `titleTemplate` stays a function, since it is called later with the title. */
function withFieldsCalled(config: Fields, args: unknown): Fields {
  const called = { ...config };
  for (const key in called) if (key !== "titleTemplate") called[key] = call(called[key], args);
  return called;
}

/**
 * Reads only `robots` from a config whose function threw, so that a failing title cannot make a
 * noindex page indexable.
 */
export function readRobotsOf(source: unknown, route: LayerRoute): Layer[] {
  const { robots } = Object(source) as Fields;
  return isRecord(robots) ? readConfig({ robots }, route) : [];
}
