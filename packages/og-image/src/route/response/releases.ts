import { walk, type SceneNode } from "../../card/scene/scene.js";
import type { ResponseStyle } from "../../draw/renderer.js";

/** Most templates in use were written for a release that draws as this one does. */
export const DEFAULT_RELEASE = "0.8";

export const RELEASE: RegExp = /^\d+\.\d+(\.\d+)?$/;

/** The default font and the text rules of one release of @vercel/og. */
export function styleOfRelease(release: string): Pick<ResponseStyle, "defaultFont" | "textRules"> {
  return {
    defaultFont: isBefore(release, "0.10.0") ? "Noto Sans" : "Geist",
    textRules: {
      measuresLetters: isBefore(release, "1.0.2"),
      keepsFractions: isBefore(release, "0.7.0"),
      scalesLineHeight: isBefore(release, "0.6.4"),
    },
  };
}

/** The known ways in which this element is drawn differently than the given release drew it. */
export function differencesFrom(release: string, tree: SceneNode): string[] {
  const differences: string[] = [];
  let fitsBackground = false;
  walk(tree, ({ props: { style } }) => {
    fitsBackground ||= /cover|contain/.test(`${style.backgroundSize}`);
  });
  if (fitsBackground && isBefore(release, "0.9.0"))
    differences.push(
      `A \`backgroundSize\` of cover or contain is drawn as written, although @vercel/og ${release} ignored it.`,
    );
  if (isBefore(release, "0.5.0"))
    differences.push(
      "It is drawn as by @vercel/og 0.5, so text may sit some pixels from where it did.",
    );
  return differences;
}

function isBefore(release: string, other: string): boolean {
  return rankOf(release) < rankOf(other);
}

/** A release with no third number is the last of its line. */
function rankOf(release: string): number {
  const [major = 0, minor = 0, patch = 999] = release.split(".").map(Number);
  return major * 1e6 + minor * 1e3 + patch;
}
