/** One request's body. */
export interface Batch {
  host: string;
  key: string;
  keyLocation: string;
  urlList: string[];
}

/** @inline */
export type Fetch = (request: Request) => Response | Promise<Response>;

/** Why a batch was not accepted. */
export interface Refusal {
  /** Missing if there was no answer. */
  status?: number;
  reason: string;
}

const TIMEOUT = 15_000;
const RETRIES = 3;
/** The longest wait before a retry, in seconds. */
const MAX_WAIT = 30;

/** Nothing if the batch was accepted. It never throws. */
export async function send(
  batch: Batch,
  endpoint: string,
  fetch: Fetch,
): Promise<Refusal | undefined> {
  try {
    for (let retry = 0; ; retry++) {
      const { status, headers } = await post(batch, endpoint, fetch);
      // 202 says that the engine has yet to check the key.
      if (status === 200 || status === 202) return;
      const wait = secondsToWait(headers.get("Retry-After")) ?? 2 ** retry;
      if (status !== 429 || retry === RETRIES || wait > MAX_WAIT)
        return { status, reason: `${endpoint} answered ${status}${explain(status, batch)}` };
      await new Promise((resolve) => setTimeout(resolve, wait * 1000));
    }
  } catch (cause) {
    return { reason: `${endpoint} gave no answer (${cause})` };
  }
}

async function post(batch: Batch, endpoint: string, fetch: Fetch): Promise<Response> {
  const response = await fetch(
    new Request(endpoint, {
      method: "POST",
      headers: { "Content-Type": "application/json; charset=utf-8" },
      body: JSON.stringify(batch),
      // Following a 301 would turn the POST into a GET, whose 200 says nothing.
      redirect: "manual",
      signal: AbortSignal.timeout(TIMEOUT),
    }),
  );
  response.body?.cancel().catch(() => {});
  return response;
}

/** `Retry-After` is a number of seconds, or a date. */
function secondsToWait(header: string | null): number | undefined {
  if (!header) return;
  const seconds = /^\d+$/.test(header) ? Number(header) : (Date.parse(header) - Date.now()) / 1000;
  return Number.isNaN(seconds) ? undefined : Math.max(seconds, 0);
}

/** The key stays out of the log. */
function explain(status: number, { host, key, keyLocation }: Batch): string {
  const reasons: Record<number, string> = {
    400: "it could not read the request",
    403: `it did not find the key at ${keyLocation.replace(key, "<key>")}`,
    422: `the URLs are not on ${host}, or are outside the key file's folder`,
    429: "there were too many requests. Submit these again later",
  };
  return reasons[status] ? `: ${reasons[status]}` : "";
}
