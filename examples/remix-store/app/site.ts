import { defineSite, organizationJsonLd } from "@masthead/seo";
import { LANGUAGES, localise } from "./language";

/** The head, cards, sitemap and robots.txt all take this. The origin comes from the variable ORIGIN. */
export const site = defineSite({
  siteName: "Northwind",
  titleTemplate: "%s | Northwind",
  shareImage: true,
  alternates: { locales: LANGUAGES, url: localise },
  jsonLd: organizationJsonLd({ name: "Northwind", logo: "/logo.svg" }),
  noIndex: () => process.env.PREVIEW === "true",
});
