import { trimSlash } from "../../model/url-policy.js";
import type { RouteMatch, SeoArgs } from "../../model/config/handle.js";
import { reportFailure } from "../../model/log.js";
import { fields, isObject, list, type Fields } from "../../model/values.js";
import type { Layer, PageContext } from "./layer.js";

/** A router's state, in the one shape that the component and the headers share. */
export interface RouterState {
  matches: readonly RouteMatch[];
  /** Without the basename. */
  location: { pathname: string; search: string; hash: string };
  basename?: string;
  /** By the id of the route whose boundary shows them. */
  errors?: Fields | null;
  /** Route modules by id. */
  modules?: Fields;
  /** The HTML is a single-page app's shell, which is served for every URL. */
  shell?: boolean;
}

/** Turns the rendered routes into layers, root first. */
export function collectLayers(state: RouterState): [Layer[], PageContext] {
  const { location, errors } = state;
  const boundary = state.matches.findIndex((match) => errors && match.id in errors);
  const failed = boundary >= 0;
  const matches = state.matches
    .slice(0, state.shell ? 1 : failed ? boundary + 1 : undefined)
    .map((match) => {
      const data = "loaderData" in match ? match.loaderData : match.data;
      return { ...match, data, loaderData: data, meta: [] as unknown, error: errors?.[match.id] };
    });
  const pagePath = trimSlash(state.matches.at(-1)?.pathname ?? "");
  const layers: Layer[] = [];
  let routeMeta: unknown;

  matches.forEach((match, index) => {
    const { id, pathname, params, data, error } = match;
    const module = fields(state.modules?.[id]);
    const args: SeoArgs = { ...location, id, params, data, loaderData: data, matches, error };
    const ancestor = state.shell || trimSlash(pathname) !== pagePath;
    const start = layers.length;

    function attempt(source: string, read: () => unknown, at = Infinity): void {
      try {
        const config = read();
        if (isObject(config)) layers.splice(at, 0, { config, id, pathname, ancestor });
      } catch (cause) {
        // Data is expected to be missing on an error page, and until a clientLoader has run.
        if (!failed && (data !== undefined || !module.clientLoader)) {
          reportFailure(`${source} of route "${id}"`, cause);
        }
      }
    }

    for (const source of list(fields(match.handle).seo ?? fields(data).seo)) {
      attempt("handle.seo", () => {
        const config = readSource(source, args);
        routeMeta = config.routeMeta ?? routeMeta;
        return config;
      });
    }

    // A `meta` export lies below its own route's handle, so a route can move over field by field.
    if (routeMeta && module.meta) {
      const metaArgs = {
        ...args,
        location,
        matches: matches.slice(),
        error: errors?.[state.matches[boundary]?.id ?? ""] ?? null,
      };
      attempt("meta", () => ({ meta: (match.meta = call(module.meta, metaArgs) ?? []) }), start);
    } else match.meta = matches[index - 1]?.meta ?? [];
  });

  return [layers, { ...(!state.shell && location), basename: state.basename, failed }];
}

/** One item of `handle.seo` as a plain config. The item, or any field of it, may be a function. */
export function readSource(source: unknown, args: unknown): Fields {
  const config = { ...fields(call(source, args)) };
  for (const key in config) if (key !== "titleTemplate") config[key] = call(config[key], args);
  return config;
}

function call(value: unknown, args: unknown): unknown {
  return typeof value === "function" ? value(args) : value;
}
