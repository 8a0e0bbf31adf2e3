import { parseCard } from "../card/parse-card.js";
import { isLocalPath } from "./fetch/page-card.js";
import { OWN_REQUEST } from "./fetch/transport.js";
import type { LoaderArgs } from "./loader.js";
import type { Settings } from "./options/options.js";
import type { PageLanguages } from "./page-languages.js";
import { cardPath, imageUrlName } from "./page-path.js";
import type { RequestScope } from "./render-queue.js";
import type { Resolver } from "./resolver.js";
import { siteFor, type Domain } from "./site.js";

/**
 * The request, image URL and card of a page that is being served, as `setSeoHeaders` passes them
 * on.
 * @summaryOnly
 */
export interface ServedPage extends LoaderArgs {
  /** The page's `og:image`. */
  image: string;
  /** Its `masthead:card` tag. */
  card: string;
}

/** These ask for a page's image right after the page. Apple's Messages goes by Facebook's name. */
const PREVIEW_CRAWLER =
  /facebookexternalhit|facebot|twitterbot|linkedinbot|slackbot|discordbot|whatsapp|telegrambot|pinterest|skypeuripreview|redditbot|mastodon|cardyb|snap ?url ?preview|viber|kakaotalk-scrap|vkshare|embedly|iframely|microsoftpreview|bluesky\/|synapse|mattermost-bot|discourse/i;

/** Cards being prepared at once. It is half of the pages that may be read at once. */
const MAX_EXPECTED = 128;

/**
 * Is told of each page as it is rendered, and starts drawing its card if the visitor is a link
 * preview. The card is only a guess until an anonymous read confirms it, because that visitor may
 * see private content or may have chosen the page's words.
 */
export function createHandOver(
  settings: Settings,
  resolver: Resolver,
  languages: PageLanguages,
  createScope: (site: Domain, args: LoaderArgs) => RequestScope,
): (page: ServedPage) => void {
  const expected = new Set<string>();

  return (page) => {
    const { request, image, card } = page;
    const { headers } = request;
    const site = siteFor(settings, request);
    const { origin, searchParams } = new URL(image);
    const [path, v] = [searchParams.get("path"), searchParams.get("v")];
    if (origin !== site.origin || !path || !v || !isLocalPath(path) || headers.has(OWN_REQUEST))
      return;
    const url = { path: cardPath(path), v };
    const name = imageUrlName(origin, url);
    languages.learn(name, card);

    const isPreview = PREVIEW_CRAWLER.test(headers.get("User-Agent") ?? "");
    if (!isPreview || expected.has(name) || expected.size >= MAX_EXPECTED) return;
    expected.add(name);
    const scope = createScope(site, page);
    // A failure has gone to `onError`, and the request for the image will meet it.
    scope.defer(
      afterThisRender()
        .then(() => resolver.prepare(url, parseCard(card), scope))
        .finally(() => expected.delete(name)),
    );
  };
}

function afterThisRender(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}
