/**
 * Tokens that govern training alone. The same vendors' search, link-preview and user-request
 * crawlers have other tokens, which are left out on purpose.
 */
export const AI_TRAINING_CRAWLERS: readonly string[] = [
  "GPTBot",
  "ClaudeBot",
  "Google-Extended",
  "Applebot-Extended",
  "meta-externalagent",
  "Amazonbot",
  "CCBot",
  "Bytespider",
];
