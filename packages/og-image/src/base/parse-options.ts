import * as z from "zod";

/** Throws an error that names the caller and each wrong option. */
export function parseOptions<Parsed>(
  caller: string,
  schema: z.ZodType<Parsed>,
  options: unknown,
): Parsed {
  const result = schema.safeParse(options);
  if (result.success) return result.data;
  throw new TypeError(`${caller}: invalid options\n${z.prettifyError(result.error)}`);
}
