/** What `@masthead/seo/inspector` resolves to under the `production` export condition. */
export function SeoInspector(): null {
  return null;
}
