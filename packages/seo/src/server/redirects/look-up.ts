import { reportFailure, warn } from "../../model/log.js";
import { quote } from "../quote.js";
import { parseAddress, plainPath, withQueryOf, type Address } from "./address.js";
import { mappedTarget, type Visit } from "./moved.js";
import { onSite } from "./moves.js";
import type { Target } from "./table.js";
import { lookupOf } from "./types.js";

/** The 404 page waits for the answer. */
const TIMEOUT = 3000;

/** What the `redirects` function says of a page that the app did not find. If it fails, the 404 stands. */
export async function lookedUpTarget(visit: Visit, context: unknown): Promise<Target | undefined> {
  const { request, address, options, place } = visit;
  const lookup = lookupOf(options.redirects);
  if (!lookup) return;
  let answer: unknown;
  try {
    answer = await inTime(lookup(decoded(plainPath(address.path)) || "/", { request, context }));
  } catch (cause) {
    reportFailure("The `redirects` function", cause);
  }
  if (answer == null) return answer;

  const parsed = typeof answer === "string" ? parseAddress(answer) : undefined;
  if (!parsed) {
    warn(`Redirects: the function gave ${quote(answer)}, which is not a path or an http(s) URL.`);
    return;
  }
  const target = withQueryOf(onSite(parsed, place), address.query);
  const further = mappedTarget(visit, target);
  const end = further === undefined ? target : further;
  if (!end || !isSamePage(end, address)) return end;
  warn(`Redirects: the function sends ${quote(address.path)} to itself, so its 404 stands.`);
}

function isSamePage(target: Address, address: Address): boolean {
  const spell = ({ path, query }: Address): string => [plainPath(path), query.toSorted()].join();
  return !target.origin && spell(target) === spell(address);
}

function decoded(path: string): string {
  try {
    return decodeURI(path);
  } catch {
    return path;
  }
}

async function inTime<Result>(work: Result | Promise<Result>): Promise<Result> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error(`No answer within ${TIMEOUT} ms`)), TIMEOUT);
  });
  try {
    return await Promise.race([work, late]);
  } finally {
    clearTimeout(timer);
  }
}
