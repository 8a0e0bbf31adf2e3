import { isoDate } from "../../model/date.js";
import { reportThrow } from "../../model/problems/failures.js";
import { report } from "../../model/problems/report.js";
import { currentScope, withScope } from "../../model/problems/scope.js";
import { lacksScheme, parseUrl } from "../../model/url.js";
import * as values from "../../model/values.js";

/** Gives a usable value, or nothing. It reports whatever it converts or drops, under the name `field`. */
export type Parser<T> = (value: unknown, field: string) => T | undefined;

/** A parser for each field of `T`. */
export type Parsers<T> = { [Field in keyof T]-?: Parser<T[Field]> };

/** A string without the invisible characters that a CMS's visual editor embeds in it. */
export function visible(value: string, field: string): string {
  const result = values.withoutInvisibleRuns(value);
  if (result !== value) report("invisible", field);
  return result;
}

/** One line of text. A number is accepted too, with no warning. */
export const scalar: Parser<string> = (value, field) => {
  const result = values.text(value);
  if (result !== value && typeof value === "string") visible(value, field);
  return result ?? report("text", field, value);
};

export const text: Parser<string> = (value, field) => {
  const result = scalar(value, field);
  if (result && typeof value !== "string") report("toText", field, value);
  return result;
};

export const flag: Parser<boolean> = (value, field) => {
  if (typeof value !== "boolean") report("toFlag", field, value);
  return !!value;
};

/** An http(s) URL, absolute or relative. */
export const url: Parser<string> = (value, field) => {
  const href = scalar(value, field);
  const isPath = href?.[0] === "/" && href[1] !== "/";
  const isUrl = href && (isPath || (parseUrl(href, "https://_") && !lacksScheme(href)));
  return isUrl ? href : report("url", field, href);
};

export const date: Parser<string> = (value, field) => {
  const given = typeof value === "string" ? scalar(value, field) : value;
  const result = isoDate(given) ?? report("date", field, given);
  // A Date, or text that starts with the year as in SQL and YAML, is unambiguous and needs no
  // warning.
  const isPlain = given instanceof Date || /^\d{4}-/.test(`${given}`);
  if (result && !isPlain) report("toDate", field, result);
  return result;
};

export const language: Parser<string> = (value, field) =>
  values.language(value) ?? report("language", field, value);

/** Text that should be one of `known`. Any other is still served, since standards grow. */
export function oneOf(known: readonly string[]): Parser<string> {
  return (value, field) => {
    const result = text(value, field);
    if (result && !known.includes(result)) report("unknownValue", field, [result, known]);
    return result;
  };
}

/** One item, or a list that may have gaps. */
export function many<T>(item: Parser<T>): Parser<T[]> {
  return (value, field) =>
    values.list(values.list(value).map((each) => (each === false ? undefined : item(each, field))));
}

/**
 * An object. `undefined`, a blank and a value that cannot be used leave a field out. `null` clears it.
 * @param unknownField How to report a field that has no parser.
 */
export function shape<T>(
  parsers: Parsers<T>,
  unknownField: "unknown" | "extra" = "unknown",
): Parser<T> {
  return (value, field) => {
    if (!values.isRecord(value)) return report("object", field, value);
    const result: values.Fields = {};
    for (const key in value) {
      const given = value[key];
      if (isBlank(given)) continue;
      const path = field ? `${field}.${key}` : key;
      if (Object.hasOwn(parsers, key)) {
        const parsed = given === null ? undefined : parsers[key as keyof T](given, path);
        if (parsed !== undefined || given === null) result[key] = parsed;
      } else if (given !== null) report(unknownField, path, Object.keys(parsers));
    }
    return result as T;
  };
}

/**
 * An object, or as shorthand just the value of its field `key`. Unknown fields are reported as
 * "extra", since the object may come from a CMS.
 */
export function entry<T>(key: keyof T & string, parsers: Parsers<T>): Parser<T> {
  const parse = shape(parsers, "extra");
  return (value, field) => {
    if (!values.isRecord(value)) return { [key]: parsers[key](value, field) } as T;
    return key in value ? parse(value, field) : report("missing", `${field}.${key}`, value);
  };
}

export function isBlank(value: unknown): boolean {
  return value === undefined || (typeof value === "string" && !value.trim());
}

/** Calls a value if it is a function of the app's. */
export function call(value: unknown, ...args: unknown[]): unknown {
  const result: unknown = typeof value === "function" ? value(...args) : value;
  // A returned promise is never awaited, and an unhandled rejection would end the Node process.
  if (typeof value === "function" && result instanceof Promise) result.catch(() => {});
  return result;
}

/** A function of the app's that is called in a later step. Its result is parsed, and it cannot throw. */
export function callback<T>(result: Parser<T>): Parser<(...args: string[]) => T | undefined> {
  return (value, field) => {
    if (typeof value !== "function") return report("function", field, value);
    const { route } = currentScope();
    return (...args) => {
      try {
        return withScope({ route }, () => result(call(value, ...args), field));
      } catch (cause) {
        reportThrow(field, cause, route);
      }
    };
  };
}
