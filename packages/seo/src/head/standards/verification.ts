/** The name of each service's ownership tag. */
export const VERIFICATION_TAGS: Record<string, string> = {
  google: "google-site-verification",
  bing: "msvalidate.01",
  yandex: "yandex-verification",
  pinterest: "p:domain_verify",
  facebook: "facebook-domain-verification",
};
