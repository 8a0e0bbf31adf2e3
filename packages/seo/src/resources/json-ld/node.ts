import type { Maybe } from "../../model/config/seo-config.js";
import { isObject, type Fields } from "../../model/values.js";

/** A type without its subtypes. schema-dts 1, which the app may have, exports no name for that. */
export type Only<Node, Name> = Extract<Node, { "@type": Name }>;

/** A schema.org node without its empty fields. */
export function node<Result>(type: string, values: Fields): Result {
  const filled = Object.entries(values).filter(
    ([, value]) => value != null && value !== "" && !(Array.isArray(value) && !value.length),
  );
  return { "@type": type, ...Object.fromEntries(filled) } as Result;
}

/**
 * A default `@id`, marked as such so that two products on a page are not merged into one. The mark
 * has to survive a loader's JSON, so it uses `@index`, a JSON-LD keyword that carries no meaning.
 */
export function defaultId(id: string): Fields {
  return { "@id": id, "@index": id };
}

/** An author: a name, or an object. */
export type Party =
  | string
  | {
      /** The author's name. */
      name?: Maybe<string>;
      /** The URL of the author's page. */
      url?: Maybe<string>;
      /** `"Organization"` if the author is not a person. */
      type?: unknown;
      /** Another name for `type`. */
      "@type"?: unknown;
    };

/** @param type The node's schema.org type, unless `value` says that it is an organisation. */
export function party(type: string, value: Maybe<Party>): Fields | undefined {
  const given = isObject(value) ? value : { name: value };
  const { name, url } = given;
  const isOrganization = /organi[sz]ation$/i.test(`${given.type ?? given["@type"]}`);
  return name ? node(isOrganization ? "Organization" : type, { name, url }) : undefined;
}

/** `InStock` gives `https://schema.org/InStock`. */
export function term(name: Maybe<string>): string | undefined {
  return name ? `https://schema.org/${name}` : undefined;
}
