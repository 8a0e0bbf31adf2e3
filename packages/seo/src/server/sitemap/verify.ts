import { withoutLoneLinks } from "./entry.js";
import type { SitemapOptions } from "./options.js";
import { faultOfPage } from "./read-page.js";
import type { StaticPage } from "./static-pages.js";

const AT_ONCE = 4;
const PAGE_TIME = 5000;
/**
 * After this many milliseconds no further page is requested. The next request for the sitemap
 * checks the rest.
 */
const TOTAL_TIME = 10_000;
const ANSWER_LIFE = 600_000;
const FAILURE_LIFE = 60_000;
const MAX_REMEMBERED = 20_000;

/**
 * It names no crawler, because an app holds a crawler's page back until all its deferred data is
 * in.
 */
const USER_AGENT = "Mozilla/5.0 (Masthead) AppleWebKit/537.36 (KHTML, like Gecko)";

interface Answer {
  /** Why the page was left out when it last answered. */
  fault?: string;
  /** Why it has not answered since. */
  failure?: string;
  expires: number;
}

type Fetch = NonNullable<SitemapOptions<unknown>["fetch"]>;

export interface Verifier {
  /** Gives the pages that a stranger finds, indexable and under their own URL. */
  filter(
    pages: StaticPage[],
    context: unknown,
    report: (problem: string) => void,
  ): Promise<StaticPage[]>;
  /** Whether a URL's last answer kept it out. */
  hasRejected(url: string): boolean;
}

/** Remembers its answers, and has requests for the sitemap take turns, so that they cannot multiply load. */
export function createVerifier(send: Fetch = (request) => fetch(request)): Verifier {
  const answers = new Map<string, Answer>();
  const expiry = (url: string): number => answers.get(url)?.expires ?? 0;
  const isStale = (url: string): boolean => expiry(url) <= Date.now();
  let turn = Promise.resolve();

  async function refresh(urls: string[], context: unknown, deadline: number): Promise<void> {
    // Those that have waited longest come first, so that a slow site is covered in the end.
    const queue = urls.filter(isStale).sort((a, b) => expiry(a) - expiry(b));
    async function work(): Promise<void> {
      while (Date.now() < deadline) {
        const url = queue.shift();
        if (!url) return;
        const answer = await ask(url, (request) => send(request, { context }), answers.get(url));
        answers.set(url, answer);
      }
    }
    await Promise.all(Array.from({ length: AT_ONCE }, work));
  }

  const hasRejected = (url: string): boolean => answers.get(url)?.fault !== undefined;

  const filter: Verifier["filter"] = async (pages, context, report) => {
    const urls = pages.map(({ url }) => url);
    if (answers.size > MAX_REMEMBERED + urls.length) answers.clear();
    if (urls.some(isStale)) {
      const deadline = Date.now() + TOTAL_TIME;
      // A Worker drops a request's work when its client leaves, so the wait for a turn has an end.
      turn = within(TOTAL_TIME, turn)
        .catch(() => {})
        .then(() => refresh(urls, context, deadline));
      await turn;
    }

    const leftOut = new Set(urls.filter(hasRejected));
    for (const url of urls) reportAnswer(url, answers.get(url), report);
    return pages
      .filter(({ url }) => !leftOut.has(url))
      .map(({ url, alternates }) => {
        const kept = alternates.filter((link) => !leftOut.has(link.url));
        return { url, alternates: withoutLoneLinks(kept, alternates) };
      });
  };

  return { filter, hasRejected };
}

function reportAnswer(
  url: string,
  answer: Answer | undefined,
  report: (problem: string) => void,
): void {
  if (answer?.fault) report(`left out ${url}: ${answer.fault}`);
  else if (!answer) report(`${url} is listed unchecked: there was no time to request it`);
  else if (answer.failure)
    report(`${url} is listed, though it could not be checked: ${answer.failure}`);
}

/** A page that fails for the moment keeps its last answer. */
async function ask(
  url: string,
  send: (request: Request) => Response | Promise<Response>,
  last: Answer | undefined,
): Promise<Answer> {
  const stop = new AbortController();
  async function read(): Promise<string | undefined> {
    const headers = { Accept: "text/html", "User-Agent": USER_AGENT };
    const response = await send(
      new Request(url, { headers, redirect: "manual", signal: stop.signal }),
    );
    const { status } = response;
    if (status >= 500 || status === 429 || status === 408) throw new Error(`it answers ${status}`);
    return faultOfPage(url, response);
  }

  try {
    return { fault: await within(PAGE_TIME, read()), expires: Date.now() + ANSWER_LIFE };
  } catch (cause) {
    stop.abort();
    const failure = cause instanceof Error ? cause.message : `${cause}`;
    return { fault: last?.fault, failure, expires: Date.now() + FAILURE_LIFE };
  }
}

/** The app's own `fetch` may not heed a signal. */
function within<Result>(time: number, work: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`it took over ${time / 1000} s`)), time);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
