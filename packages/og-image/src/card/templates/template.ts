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

/**
 * A zod schema, from any version that has the Standard Schema interface (3.24 and later).
 * @summaryOnly
 */
export interface PropsSchema {
  "~standard": {
    validate(value: unknown): Validation | Promise<Validation>;
    types?: { input: unknown; output: unknown };
  };
}

export type Schemas = Record<string, PropsSchema>;

/**
 * The type of a template's props before (`"input"`) or after (`"output"`) its schema parses them.
 * @summaryOnly
 */
export type PropsOf<Schema extends PropsSchema, Side extends "input" | "output"> = NonNullable<
  Schema["~standard"]["types"]
>[Side];

/** The second argument of a template's `render`. */
export interface TemplateContext {
  /** The `theme` option, with its colours and font filled in. */
  theme: Theme;
  /** The card's size in pixels. */
  size: Size;
  /** The card's language, such as `fr` or `ar-EG`, if it has one. */
  locale?: string;
}

/**
 * A card design of your own, for the `templates` option.
 * @example
 * const sale = {
 *   props: z.object({ title: z.string() }),
 *   render: ({ title }: { title: string }) => <div tw="flex p-16 text-7xl">{title}</div>,
 * };
 * const og = createOgImage({ ...site, templates: { sale } });
 */
export interface Template<Schema extends PropsSchema = PropsSchema> {
  /** A zod schema (3.24 or later) that checks the props before the card is drawn. */
  props: Schema;
  /**
   * Returns the card as JSX, styled inline or with Tailwind classes in `tw`. Components work, also
   * async ones, but hooks do not.
   */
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
