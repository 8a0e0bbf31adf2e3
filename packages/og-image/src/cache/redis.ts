import { randomUUID } from "node:crypto";
import { Redis } from "ioredis";
import * as z from "zod";
import { parseOptions } from "../base/parse-options.js";
import type { CacheStore } from "./store.js";

export interface RedisCacheOptions {
  /** Such as `redis://127.0.0.1:6379`, or `rediss://` for TLS. */
  url: string;
  /** Put before every key. @default "masthead:" */
  prefix?: string;
}

const schema = z.strictObject({
  url: z.url({ protocol: /^rediss?$/ }),
  prefix: z.string().default("masthead:"),
});

/** A lock lasts this long unless its holder renews it, so a dead holder delays a card by no more. */
const LEASE = 2000;
/** Runs a command on a lock only for the holder whose token it has. */
const IF_HELD =
  'if redis.call("get", KEYS[1]) == ARGV[1] then return redis.call(ARGV[2], KEYS[1], unpack(ARGV, 3)) end';

/** Keeps cards in Redis, and has each drawn by one server only. Needs the `ioredis` package. */
export function redisCache(options: RedisCacheOptions): CacheStore {
  const { url, prefix } = parseOptions("redisCache", schema, options);
  let client: Redis | undefined;
  let fault: Error | undefined;

  function connect(): Redis {
    if (client && client.status !== "end") return client;
    // The next command reconnects, so no retry timer keeps a script from exiting. Nor does the socket.
    const redis = new Redis(url, {
      keyPrefix: prefix,
      retryStrategy: () => null,
      socketTimeout: 5000,
    });
    redis.on("error", (error: Error) => (fault = error));
    redis.on("connect", () => redis.stream.unref());
    fault = undefined;
    return (client = redis);
  }

  /** A command only says that the connection is closed, and not why. */
  function explain(error: unknown): never {
    throw fault ?? error;
  }

  return {
    get: (key) => connect().getBuffer(key).catch(explain),
    set: (key, value, seconds) =>
      connect().set(key, Buffer.from(value), "EX", Math.max(1, seconds)).catch(explain),
    async lock(key) {
      const name = `${key}:lock`;
      const token = randomUUID();
      if (!(await connect().set(name, token, "PX", LEASE, "NX").catch(explain))) return;
      // The renewals are counted, in case the caller gave up on this call and will never release.
      let renewals = 60;
      const renewal = setInterval(() => {
        if (!--renewals) clearInterval(renewal);
        client?.eval(IF_HELD, 1, name, token, "pexpire", LEASE).catch(() => {});
      }, LEASE / 4).unref();
      return () => {
        clearInterval(renewal);
        return connect().eval(IF_HELD, 1, name, token, "del").catch(explain);
      };
    },
    async close() {
      client?.disconnect();
      client = undefined;
    },
  };
}
