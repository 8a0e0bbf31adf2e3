import { text } from "../model/values.js";

/** A source's value, as a warning shows it. */
export function quote(value: unknown): string {
  return JSON.stringify(
    (typeof value === "string" ? value : (text(value) ?? typeof value)).slice(0, 200),
  );
}
