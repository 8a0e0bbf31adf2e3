export const handle = { seo: { sitemap: false } };

export function loader(): never {
  throw new Error("This page fails on purpose, to show the 500 boundary");
}

export default function Broken() {
  return null;
}
