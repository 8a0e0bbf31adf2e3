import { fromBase64, toBase64, utf8 } from "../base/bytes.js";
import type { Card } from "../card/templates/template.js";
import { parseCard } from "../card/parse-card.js";

// `?card=<base64url of the card's JSON>&sig=<base64url of HMAC-SHA-256 over PURPOSE + that text>`.
// Published URLs live for years: this format has to keep working.
const PURPOSE = "masthead:card:1:";

/** Discord shows no preview at all for a longer URL. */
export const MAX_URL_LENGTH = 2048;

function base64Url(bytes: Uint8Array): string {
  return toBase64(bytes).replace(/\+/g, "-").replace(/\//g, "_").replace(/=+$/, "");
}

function importKey(secret: string): Promise<CryptoKey> {
  return crypto.subtle.importKey("raw", utf8(secret), { name: "HMAC", hash: "SHA-256" }, false, [
    "sign",
    "verify",
  ]);
}

export async function signCard(json: string, secret: string): Promise<string> {
  const payload = base64Url(utf8(json));
  const signature = await crypto.subtle.sign(
    "HMAC",
    await importKey(secret),
    utf8(PURPOSE + payload),
  );
  return `card=${payload}&sig=${base64Url(new Uint8Array(signature))}`;
}

/** The card, if one of the secrets signed it. */
export async function verifyCard(
  payload: string,
  signature: string,
  secrets: readonly string[],
): Promise<Card | undefined> {
  if (payload.length >= MAX_URL_LENGTH || !/^[\w-]{43}$/.test(signature)) return;
  const bytes = fromBase64(signature);
  // The last character has spare bits, so four spellings decode alike.
  if (base64Url(bytes) !== signature) return;
  for (const secret of secrets) {
    if (
      await crypto.subtle.verify("HMAC", await importKey(secret), bytes, utf8(PURPOSE + payload))
    ) {
      return parseCard(new TextDecoder().decode(fromBase64(payload)));
    }
  }
}
