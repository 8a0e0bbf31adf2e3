import { parseUrl } from "../../../model/url.js";

/** What the user has said, in flags or in answer to questions. */
export interface InitOptions {
  name?: string;
  origin?: string;
  /** The origin of a separate service that draws the cards. */
  cards?: string;
  /** For each query parameter that was asked about, whether it chooses a page. */
  params?: Map<string, boolean>;
}

export function originIn(answer: string | undefined): string | undefined {
  return parseUrl(answer)?.origin;
}
