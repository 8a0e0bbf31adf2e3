import type { LocaleAlternates } from "@masthead/seo";
import { LANGUAGES, localise } from "./language";

/** The pages' heads and the sitemap share this, so they cannot disagree. */
export const alternates: LocaleAlternates = { locales: LANGUAGES, url: localise };
