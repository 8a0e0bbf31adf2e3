// scripts/assets.js makes this module during the build.
/** The base64 of each font's file. */
export const DEFAULT_FONTS: Record<"Noto Sans" | "Geist", string>;
