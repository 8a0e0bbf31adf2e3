export interface Reply {
  /** 0 when there was no answer. */
  status: number;
  /** Why there was no answer. */
  problem?: string;
  /**
   * Set if there was no answer because the audit ran out of time, or because the page is not in the
   * prerendered folder.
   */
  unchecked?: "max-time" | "not-prerendered";
  /** The connection broke, so another try may work. */
  isReset?: boolean;
  headers: Headers;
  body: Buffer;
  /** The body was truncated at `maxBytes`. */
  cut: boolean;
  /** The file that the body was read from, when auditing a folder. */
  file?: string;
}

export interface Query {
  /** How much of the body to read. 0 makes it a HEAD request. */
  maxBytes: number;
  /** Says whether to read the body at all. */
  wanted?: (headers: Headers) => boolean;
  cookie?: string;
}

/** Where responses come from: the site's server, or a folder of its files. */
export interface Transport {
  /** The origin that is under test. */
  server: string;
  /** One request, with no redirect followed. */
  send(url: string, query: Query, deadline: number): Promise<Reply>;
  /** The path at which a folder is served, if not at the root. It ends in a slash. */
  base?: string;
  /** A folder's files, each with a URL for it. */
  files?: Array<{ file: string; url: string }>;
}

export function emptyReply(status: number, more?: Partial<Reply>): Reply {
  return { status, headers: new Headers(), body: Buffer.alloc(0), cut: false, ...more };
}
