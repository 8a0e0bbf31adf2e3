import { createRobotsTxt } from "@masthead/seo/server";
import { site } from "../site";

export const loader = createRobotsTxt({ ...site, blockAiTraining: true });
