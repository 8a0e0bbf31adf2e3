import type { LoaderFunctionArgs } from "react-router";
import { isObject } from "../model/values.js";

type RouterContext = LoaderFunctionArgs["context"];

/**
 * The `context` of the app's loaders. React Router's plain `RouterContextProvider` becomes
 * `unknown`, so that an app can cast it to any type.
 */
export type AppContext = keyof RouterContext extends "get" | "set" ? unknown : RouterContext;

/** The argument of a source's functions, in a sitemap or a feed. */
export interface SourceArgs<Context> {
  /** The request for the sitemap or the feed. */
  request: Request;
  /**
   * The loader's `context`. To type a `RouterContextProvider`, name it as the type argument, as in
   * `createSitemap<RouterContextProvider>()`.
   */
  context: Context;
  /** The origin that the sitemap or the feed is being written for. */
  origin: string;
  /** A signal that aborts when the client disconnects. */
  signal: AbortSignal;
}

/** A list, or any other iterable or async iterable. */
type Items<Item> = Iterable<Item> | AsyncIterable<Item>;

/**
 * A list, an async iterable, or a function that returns one. For a generator, pass the function,
 * since its result can be read only once.
 */
export type Source<Item, Context = AppContext> =
  Items<Item> | ((args: SourceArgs<Context>) => Items<Item> | Promise<Items<Item>>);

const spent = new WeakSet<object>();

/** @param name What an error calls the source. */
export async function itemsOf<Item>(
  name: string,
  source: Source<Item, unknown>,
  args: SourceArgs<unknown>,
): Promise<Items<Item>> {
  const items = typeof source === "function" ? await source(args) : source;
  if (!isIterable(items)) throw new Error(`${name} gave no list or iterable`);
  // A finished generator looks like an empty catalogue.
  if ("next" in items || "getReader" in items || "pipe" in items) {
    if (spent.has(items))
      throw new Error(`${name} can be read only once: pass the function that makes it`);
    spent.add(items);
  }
  return items;
}

export function isIterable(value: unknown): boolean {
  return isObject(value) && (Symbol.iterator in value || Symbol.asyncIterator in value);
}
