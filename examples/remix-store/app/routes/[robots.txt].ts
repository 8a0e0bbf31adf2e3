import { createRobotsTxt } from "@masthead/seo/server";
import { noIndex, origin } from "../site.server";

export const loader = createRobotsTxt({ origin, noIndex, blockAiTraining: true });
