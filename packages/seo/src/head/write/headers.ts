import type { Page } from "../resolve/page.js";
import { robotsContent } from "./robots.js";

/** Proxies refuse a response whose headers outgrow a small buffer. */
const MAX_LINK = 2048;

/** Appends the canonical, unless the app has named one. */
export function writeLinkHeader(headers: Headers, { summary: { canonical } }: Page): void {
  const isLinked = /;\s*rel="?canonical/i.test(headers.get("Link") ?? "");
  if (canonical && canonical.length <= MAX_LINK && !isLinked)
    headers.append("Link", `<${canonical}>; rel="canonical"`);
}

export function writeRobotsHeader(headers: Headers, { robots, googleBot }: Page): void {
  const google = robotsContent(googleBot);
  // The app's own value stays, since crawlers obey the stricter rule. A crawler's name applies to
  // every rule after it, so the general rules come first.
  const values = [
    robotsContent(robots, true),
    headers.get("X-Robots-Tag"),
    google && `googlebot: ${google}`,
  ];
  const value = [...new Set(values)].filter(Boolean).join(", ");
  if (value) headers.set("X-Robots-Tag", value.replace(/[^ -~]/g, ""));
}
