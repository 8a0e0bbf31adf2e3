import type { AuditOptions } from "./result.js";

export type Hide = <Data>(data: Data) => Data;

/** Headers that are not masked. Their values are not secret, and do appear in pages. */
const PLAIN_HEADER =
  /^(accept.*|user-agent|forwarded|x-forwarded-.*|referer|origin|cache-control)$/i;
/**
 * The report fields that hold Masthead's own identifiers. Programs read those, so they are never
 * masked.
 */
const OWN_WORDS = ["rule", "severity", "reason"];
/** Shorter values are not masked, since they would match inside ordinary words. */
const MIN_LENGTH = 6;

/** Gives a function that copies plain data without the headers' values, which a site may write into its pages. */
export function hideSecrets(headers: AuditOptions["headers"]): Hide {
  const secrets = headers
    .filter(([name]) => !PLAIN_HEADER.test(name))
    .flatMap(([name, value]) => [value, ...partsOf(name, value)])
    .flatMap((secret) => [secret, encodeURIComponent(secret)])
    .filter((secret) => secret.length >= MIN_LENGTH)
    .sort((a, b) => b.length - a.length);

  function hide(data: unknown): unknown {
    if (typeof data === "string")
      return secrets.reduce((text, secret) => text.replaceAll(secret, "[hidden]"), data);
    if (Array.isArray(data)) return data.map(hide);
    if (!data || typeof data !== "object") return data;
    return Object.fromEntries(
      Object.entries(data).map(([key, value]) => [
        // A snapshot's keys are paths.
        key[0] === "/" ? hide(key) : key,
        isOwnWord(key, value) ? value : hide(value),
      ]),
    );
  }
  return (secrets[0] ? hide : (data: unknown) => data) as Hide;
}

/**
 * Whether a field holds an identifier. The report's top-level `reason` is a sentence that may quote
 * a page, so it is masked.
 */
function isOwnWord(key: string, value: unknown): boolean {
  return OWN_WORDS.includes(key) && typeof value === "string" && !value.includes(" ");
}

function partsOf(name: string, value: string): string[] {
  if (/^cookie$/i.test(name)) return value.split(/;\s*/).map((pair) => pair.replace(/^[^=]*=/, ""));
  const [, scheme, token = ""] = /^(\w+) +(\S+)$/.exec(value) ?? [];
  const password = Buffer.from(token, "base64")
    .toString()
    .replace(/^[^:]*:/, "");
  return /^basic$/i.test(scheme ?? "") ? [token, password] : [token];
}
