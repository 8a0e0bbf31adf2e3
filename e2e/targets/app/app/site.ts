import { defineSite } from "@masthead/seo";

export const site = defineSite({
  siteName: "Northwind",
  titleTemplate: "%s | Northwind",
  shareImage: true,
});
