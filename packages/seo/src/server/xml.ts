import { isoDate } from "../model/date.js";

export const PROLOGUE = '<?xml version="1.0" encoding="UTF-8"?>\n';

const ESCAPES: Record<string, string> = {
  "&": "&amp;",
  "'": "&apos;",
  '"': "&quot;",
  "<": "&lt;",
  ">": "&gt;",
};

/** A URL that has been through a URL parser, which leaves some characters that RFC 3986 does not allow. */
export function escapeUrl(href: string): string {
  if (!/[&'"%[\]|^`{}\\#]/.test(href)) return href;
  // The brackets of an IPv6 host stay, and so does the first `#`.
  const path = href.indexOf("/", 8);
  const fragment = href.indexOf("#");
  return href.replace(/[&'"[\]|^`{}\\#]|%(?![\da-f]{2})/gi, (character, at: number) =>
    at < path || at === fragment
      ? character
      : (ESCAPES[character] ?? encodeURIComponent(character)),
  );
}

/** One line of text in ASCII, so that its length is its size. XML has no way to write a lone surrogate, U+FFFE or U+FFFF. */
export function escapeText(text: string): string {
  return text.replace(/[&'"<>]|[^ -~]/gu, (character) =>
    /[\p{Cs}\ufffe\uffff]/u.test(character)
      ? "&#65533;"
      : (ESCAPES[character] ?? `&#${character.codePointAt(0)};`),
  );
}

/** Text of any length, without the characters that XML forbids. It suits an attribute's value too. */
export function xmlText(text: string): string {
  return text.replace(
    // eslint-disable-next-line no-control-regex
    /[&'"<>\0-\x08\v\f\x0e-\x1f\ufffe\uffff\p{Cs}]/gu,
    (one) => ESCAPES[one] ?? "",
  );
}

/** An element that holds text, or nothing if there is none. */
export function textElement(name: string, text: string | undefined): string {
  return text ? element(name, xmlText(text)) : "";
}

/** An element, or nothing if there is no content. */
export function element(name: string, content: string | number | undefined): string {
  return content === undefined ? "" : `<${name}>${content}</${name}>`;
}

/** A date that is both a W3C Datetime and an XML Schema one. Of a time with no zone, only the day is known. */
export function w3cDate(value: unknown): string | undefined {
  const date = isoDate(value);
  if (!date || date[4] !== "-" || date.startsWith("0000")) return;
  if (date.length === 10 || (date.endsWith("Z") && date[16] === ":")) return date;
  const [, minutes, seconds = ":00", zone] =
    /^(.{16})(:\d\d(?:\.\d+)?)?(?:\.\d+)?(Z|[+-](?:0\d|1[0-3]):?[0-5]\d|[+-]14:?00)$/.exec(date) ??
    [];
  return zone ? minutes + seconds + zone.replace(/:?(\d\d)$/, ":$1") : date.slice(0, 10);
}
