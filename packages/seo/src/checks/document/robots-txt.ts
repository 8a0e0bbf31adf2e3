import robotsParser from "robots-parser";

/** A site's robots.txt, as it was served. */
export interface RobotsTxt {
  allows(href: string, agent: string): boolean;
  sitemaps: string[];
}

interface Parsed {
  isAllowed(href: string, agent: string): boolean | undefined;
  getSitemaps(): string[];
}

export function readRobotsTxt(origin: string, text: string): RobotsTxt {
  // The package's own types describe a default export that it does not have.
  const parsed = (robotsParser as unknown as (href: string, text: string) => Parsed)(
    `${origin}/robots.txt`,
    text,
  );
  return {
    allows: (href, agent) => parsed.isAllowed(href, agent) !== false,
    sitemaps: parsed.getSitemaps(),
  };
}

export function blocksPreviews(robots: RobotsTxt, image: string): boolean {
  return ["Twitterbot", "facebookexternalhit", "LinkedInBot"].some(
    (agent) => !robots.allows(image, agent),
  );
}
