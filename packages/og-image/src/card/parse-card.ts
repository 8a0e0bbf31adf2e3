import * as z from "zod";
import type { Card } from "./templates/template.js";

const schema = z.object({
  template: z.string().min(1),
  props: z.record(z.string(), z.unknown()),
  version: z.string().optional(),
});

export function parseCard(json: string): Card | undefined {
  try {
    return schema.parse(JSON.parse(json));
  } catch {
    return undefined;
  }
}
