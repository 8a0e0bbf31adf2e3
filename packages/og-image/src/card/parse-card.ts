import * as z from "zod";
import { isSize, type Size } from "./size.js";
import type { Card } from "./templates/template.js";

const schema = z.object({
  template: z.string().min(1),
  props: z.record(z.string(), z.unknown()),
  version: z.string().optional(),
  locale: z.string().transform(readLocale).optional(),
  size: z.custom<Size>(isSize).optional(),
});

export function parseCard(json: string): Card | undefined {
  try {
    return schema.parse(JSON.parse(json));
  } catch {
    return undefined;
  }
}

/** A language code in its standard spelling. Throws a RangeError if it is none. */
export function readLocale(code: string): string {
  try {
    return new Intl.Locale(code.replaceAll("_", "-")).baseName;
  } catch {
    throw new RangeError(`\`locale\` must be a language code such as "fr" or "ar-EG"`);
  }
}
