import { createOgImage } from "@masthead/og-image";
import { site } from "~/site";

const og = createOgImage(site);
export const loader = og.loader;
