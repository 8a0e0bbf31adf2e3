import type { PageFacts } from "../document/page-facts.js";

/** An error is a real fault. A warning is advice. */
export type Severity = "error" | "warning";

export interface Finding {
  rule: string;
  severity: Severity;
  url: string;
  message: string;
}

/** A pure check. Its id is public: users turn rules off by it. */
export interface Rule<Subject, Result> {
  id: string;
  severity: Severity;
  check(subject: Subject): Result;
}

/** Gives messages that say how to fix the fault, or something falsy. */
export type PageRule = Rule<PageFacts, string | string[] | false | undefined>;

/** A page's own text inside a message. */
export function quote(text: string): string {
  return `"${text.length > 120 ? `${text.slice(0, 120)}…` : text}"`;
}
