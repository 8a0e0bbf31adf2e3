import * as z from "zod";
import { isSize, type Size } from "./size.js";
import type { Card } from "./templates/template.js";

const schema = z.object({
  template: z.string().min(1),
  props: z.record(z.string(), z.unknown()),
  version: z.string().optional(),
  locale: z.string().transform(standardLocale).optional(),
  size: z.custom<Size>(isSize).optional(),
});

export function parseCard(json: string): Card | undefined {
  try {
    return schema.parse(JSON.parse(json));
  } catch {
    return undefined;
  }
}

/** A language code in its standard spelling, if it is one. */
export function standardLocale(code: string): string | undefined {
  try {
    return new Intl.Locale(code.replaceAll("_", "-")).baseName;
  } catch {
    return undefined;
  }
}
