// scripts/embed-assets.js writes this module during the build.
export const ranges: Array<[number, number]>;
export const files: Array<{ weight: number; base64: string }>;
