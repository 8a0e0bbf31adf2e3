import type { ReactNode } from "react";
import type { Size } from "../size.js";
import type { Theme } from "../theme.js";

type Validation =
  | { value: unknown; issues?: undefined }
  | {
      issues: ReadonlyArray<{
        message: string;
        path?: ReadonlyArray<PropertyKey | { key: PropertyKey }>;
      }>;
    };

/** A zod schema, of any version that has the Standard Schema interface (3.24 and later). */
export interface PropsSchema {
  "~standard": {
    validate(value: unknown): Validation | Promise<Validation>;
    types?: { input: unknown; output: unknown };
  };
}

export type Schemas = Record<string, PropsSchema>;

export type PropsOf<Schema extends PropsSchema, Side extends "input" | "output"> = NonNullable<
  Schema["~standard"]["types"]
>[Side];

/** What a template knows besides its props. */
export interface TemplateContext {
  theme: Theme;
  /** The card's, in pixels. */
  size: Size;
  /** The page's language, such as `fr` or `ar-EG`. */
  locale?: string;
}

/** A kind of card. */
export interface Template<Schema extends PropsSchema = PropsSchema> {
  /** Checks the props before they are drawn. */
  props: Schema;
  /** Gives the image. Components may be used, also async ones, but no hooks. */
  render(
    props: PropsOf<Schema, "output">,
    context: TemplateContext,
  ): ReactNode | Promise<ReactNode>;
}

/** What a page's `masthead:card` tag and a signed URL hold. This format is public. */
export interface Card {
  template: string;
  props: Record<string, unknown>;
  version?: string;
  locale?: string;
  /** @default 1200×630 */
  size?: Size;
}

// Satisfies `<div tw="flex">` in templates.
declare module "react" {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- it has to repeat React's parameter
  interface DOMAttributes<T> {
    /** Tailwind classes, in a share image's template. */
    tw?: string;
  }
}
