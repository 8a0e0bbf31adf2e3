import type { App } from "../project/app.js";
import type { Draft } from "../project/draft.js";

/** The hosts whose previews `isHostPreview` knows, with their signs in a project. */
const PLATFORMS = [
  {
    name: "Vercel",
    preview: "VERCEL_ENV=preview",
    files: ["vercel.json", "vercel.ts", ".vercel"],
    packages: /^@vercel\/(react-router|remix)$/,
  },
  {
    name: "Netlify",
    preview: "deploy previews and branch deploys",
    files: ["netlify.toml", ".netlify"],
    packages: /^@netlify\/(vite-plugin|remix-)/,
  },
  { name: "Render", preview: "IS_PULL_REQUEST=true", files: ["render.yaml"] },
];

export interface Platform {
  name: string;
  /** Which of its deployments are previews. */
  preview: string;
}

export function readPlatform(draft: Draft, { dependencies }: App): Platform | undefined {
  return PLATFORMS.find(
    ({ files, packages }) =>
      files.some((file) => draft.exists(file)) ||
      [...dependencies].some((name) => packages?.test(name)),
  );
}
