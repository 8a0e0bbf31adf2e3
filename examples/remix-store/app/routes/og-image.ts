import { createOgImage } from "@masthead/og-image";
import { fetchLocally, origin } from "../site.server";

const og = createOgImage({ origin, fetch: fetchLocally });

export const loader = og.loader;
