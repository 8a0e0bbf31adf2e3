import type { SceneNode } from "../card/scene/scene.js";
import type { Size } from "../card/size.js";

/**
 * A drawing engine, such as `takumi()` returns. Its fields only name it to the worker processes, so
 * an app cannot write an engine of its own.
 * @summaryOnly
 */
export interface Engine {
  /** Its module in `node/engines/`. */
  readonly name: "satori" | "takumi" | "response";
  /** The installed packages whose versions decide what it draws. */
  readonly packages: readonly string[];
  /**
   * Never called. A host's file tracer follows the URL in it, where a bundler would follow an import.
   * The URL is relative to dist/, and has to be in a `return` statement for the tracer to see it.
   */
  readonly tracedFiles?: () => URL;
}

/** A piece of text on one line. */
export interface Run {
  text: string;
  y: number;
}

export interface Box extends Size {
  /** Where the spaces in its text are, from its left edge, if the engine tells. */
  spaces?: Array<{ start: number; end: number }>;
}

/** An engine's own layout, with one card's fonts. */
export interface Measurer {
  /** The size of each child of a flex row. */
  boxes(row: SceneNode): Promise<Box[]>;
  /** A card's text in order, as it falls into lines. */
  runs(tree: SceneNode): Promise<Run[]>;
}
