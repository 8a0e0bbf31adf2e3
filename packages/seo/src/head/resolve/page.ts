import type { Descriptor } from "../../model/config/seo-config.js";

/** The facts about a page that its tags are written from. Every URL is absolute. */
export interface Page {
  /** Without branding. */
  title: string | undefined;
  /** As `<title>` has it. */
  documentTitle: string | undefined;
  description: string | undefined;
  siteName: string | undefined;
  /** Missing on an error page. */
  canonical: string | undefined;
  /** Such as `en-US`. */
  locale: string | undefined;
  noIndex: boolean;
  alternates: Array<{ language: string; url: string }>;
  breadcrumbs: Array<{ name: string; url: string | undefined }>;
}

/** A page with its tags. */
export interface ResolvedSeo extends Page {
  tags: Descriptor[];
}
