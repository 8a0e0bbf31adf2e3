/** Pages that have moved or are gone. Each entry holds under /fr too. */
export const redirects = {
  "/blog": "/journal",
  "/blog/:slug": "/journal/:slug",
  "/products/navy-beanie": "/products/harbour-beanie",
  "/products/gift-card": null,
};
