import type { PageFacts } from "../document/page-facts.js";
import type { Element } from "../document/parse-html.js";

/** An error is worth stopping a release for. A warning is advice. */
export type Severity = "error" | "warning";

/** Where in a document a fault is. */
export interface Place {
  line?: number;
  /** A start tag, or the name of a header. */
  element?: string;
}

export interface Fault extends Place {
  /** Says what is wrong, and how to fix it. */
  message: string;
  /**
   * The tag, type or URL that the fault is about. Snapshots identify errors by this, so it must not
   * be reworded.
   */
  subject?: string;
  /** Overrides the rule's severity for this fault. */
  severity?: Severity;
  /** For a fault that is reported once for many pages, how many pages have it. */
  pages?: number;
}

export interface Finding extends Fault {
  rule: string;
  severity: Severity;
  url: string;
}

/** A pure check. Its id is public: users turn rules off by it. */
export interface Rule<Subject, Result> {
  id: string;
  severity: Severity;
  check(subject: Subject): Result;
}

type Result = Fault | string | false | undefined;

/** A rule for one page. A result that is a plain string is reported at the page's `<head>`. */
export type PageRule = Rule<PageFacts, Result | Result[]>;

/** Quotes text from a page for use in a message, and shortens it if it is long. */
export function quote(text: string): string {
  return `"${shorten(text, 120)}"`;
}

function shorten(text: string, limit: number): string {
  return text.length > limit ? `${text.slice(0, limit)}…` : text;
}

/** An element's line, and its start tag in a plain spelling. */
export function placeOf({ name, attributes, line }: Element): Place {
  const written = Object.entries(attributes)
    .filter(([key]) => !/^(class|style|srcset|nonce|data-)/.test(key))
    .map(([key, value]) => ` ${key}=${quote(value)}`);
  return { line, element: `<${shorten(name + written.join(""), 240)}>` };
}

export function at(element: Element, message: string, more?: Omit<Fault, "message">): Fault {
  return { ...placeOf(element), message, ...more };
}

/**
 * Picks the advice that names a Masthead setting if the page uses Masthead, and the general advice
 * if not.
 */
export function advise({ usesMasthead }: PageFacts, own: string, general: string): string {
  return usesMasthead ? own : general;
}
