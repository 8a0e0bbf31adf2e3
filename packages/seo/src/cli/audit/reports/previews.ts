import { comparable } from "../../../checks/document/page-facts.js";
import type { Pair } from "../gate/pairs.js";
import type { Head } from "../snapshot/heads.js";

/** The text and image of a page's link preview. */
export interface Card {
  title: string;
  description: string;
  image: string | undefined;
}

export interface ChangedPreview {
  url: string;
  before: Card;
  after: Card;
}

function cardOf(head: Head, url: string): Card {
  return {
    title: head.shareTitle ?? head.title ?? "",
    description: head.shareDescription ?? head.description ?? "",
    image: comparable(head.image, url) ?? head.image,
  };
}

/** The pages whose preview is not what the snapshot has, by URL. */
export function changedPreviews(pairs: Pair[]): ChangedPreview[] {
  return pairs
    .flatMap(({ url, movedTo, before, after }) =>
      after
        ? { url: movedTo?.url ?? url, before: cardOf(before, url), after: cardOf(after, url) }
        : [],
    )
    .filter(({ before, after }) => JSON.stringify(before) !== JSON.stringify(after))
    .sort((a, b) => (a.url < b.url ? -1 : 1));
}
