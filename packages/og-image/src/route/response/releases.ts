import type { ResponseStyle } from "../../draw/renderer.js";

/** Most templates in use were written for a release that draws as this one does. */
export const DEFAULT_RELEASE = "0.8";

export const RELEASE: RegExp = /^\d+\.\d+(\.\d+)?$/;

/** What a release of @vercel/og does in its own way. With no third number, it is the last of its line. */
export function styleOfRelease(release: string): Pick<ResponseStyle, "defaultFont" | "textRules"> {
  const isBefore = (other: string): boolean => rankOf(release) < rankOf(other);
  return {
    defaultFont: isBefore("0.10.0") ? "Noto Sans" : "Geist",
    textRules: {
      measuresLetters: isBefore("1.0.2"),
      keepsFractions: isBefore("0.7.0"),
      scalesLineHeight: isBefore("0.6.4"),
    },
  };
}

function rankOf(release: string): number {
  const [major = 0, minor = 0, patch = 999] = release.split(".").map(Number);
  return major * 1e6 + minor * 1e3 + patch;
}
