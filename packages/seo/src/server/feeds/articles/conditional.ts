const DAY = 86_400_000;

/**
 * A response with validators, or a 304 if the client has this body already.
 * @param updated When the newest article changed.
 */
export async function conditionalResponse(
  request: Request,
  body: string,
  updated: Date | undefined,
  given: Record<string, string>,
): Promise<Response> {
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(body));
  const etag = `"${new BigUint64Array(digest, 0, 2).join("-")}"`;
  const headers = new Headers({ ...given, ETag: etag });
  if (updated && isOver(updated)) headers.set("Last-Modified", updated.toUTCString());
  if (isFresh(request.headers, headers)) return new Response(null, { status: 304, headers });
  return new Response(request.method === "HEAD" ? null : body, { headers });
}

/**
 * Whether a date is safe to send as `Last-Modified`. A reader that has it would miss an article
 * published later with the same or an earlier date, so the date must be past. Midnight stands for a
 * whole day, which takes two days to end in every time zone.
 */
function isOver(date: Date): boolean {
  const isDay = date.getTime() % DAY === 0;
  return date.getTime() + (isDay ? 2 * DAY : 0) <= Date.now();
}

/** A CDN that compresses the body marks its tag as weak, with `W/`. */
function isFresh(asked: Headers, current: Headers): boolean {
  const tags = asked.get("If-None-Match")?.split(",");
  if (tags)
    return tags.some((tag) => ["*", current.get("ETag")].includes(tag.trim().replace("W/", "")));
  const timeOf = (header: string | null): number => Date.parse(header ?? "");
  return timeOf(current.get("Last-Modified")) <= timeOf(asked.get("If-Modified-Since"));
}
