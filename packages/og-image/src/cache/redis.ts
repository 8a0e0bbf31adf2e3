import { randomUUID } from "node:crypto";
import * as z from "zod";
import { parseOptions } from "../base/parse-options.js";
import { borrow, connect, type RedisClient } from "./redis-connection.js";
import type { CacheStore } from "./store.js";

/** The options of `redisCache`. Give either `url` or `client`. */
export interface RedisCacheOptions {
  /** The server's URL, such as `redis://127.0.0.1:6379`. Use `rediss://` for TLS. */
  url?: string;
  /**
   * Your app's own ioredis client, for Cluster, Sentinel or a private certificate authority.
   * Masthead never closes it.
   */
  client?: RedisClient;
  /** The text that starts every key. @default "masthead:" */
  prefix?: string;
}

const schema = z
  .strictObject({
    // A variable that is not set must not stop the server. The first card reports it.
    url: z
      .url({ protocol: /^rediss?$/ })
      .or(z.literal(""))
      .optional(),
    client: z
      .custom<RedisClient>(
        (client) => typeof Object(client).getBuffer === "function",
        "Expected an ioredis Redis or Cluster. For another library, give `cache` a { get, set } of your own",
      )
      .optional(),
    prefix: z.string().default("masthead:"),
  })
  .refine(({ url, client }) => !(url && client), "Expected either `url` or `client`");

/** A lock lasts this long unless its holder renews it, so a dead holder delays a card by no more. */
const LEASE = 2000;

/** Runs a command on a lock only for the holder whose token it has. */
const IF_HELD =
  'if redis.call("get", KEYS[1]) == ARGV[1] then return redis.call(ARGV[2], KEYS[1], unpack(ARGV, 3)) end';

/**
 * Deletes with a script, because `RedisClient` requires only `getBuffer`, `set` and `eval`, and not
 * `del`.
 */
const DELETE = 'return redis.call("del", KEYS[1])';

/**
 * Creates a store that keeps cards in Redis, for the `cache` option of `createOgImage`. Its locks
 * let only one server draw each card. It needs the `ioredis` package.
 * @example const og = createOgImage({ ...site, cache: redisCache({ url: process.env.REDIS_URL }) });
 */
export function redisCache(options: RedisCacheOptions): CacheStore {
  const { url, client, prefix } = parseOptions("redisCache", schema, options);
  const { run, close } = client ? borrow(client) : connect(url);

  return {
    get: (key) => run((redis) => redis.getBuffer(prefix + key)),
    set: (key, value, seconds) =>
      run((redis) => redis.set(prefix + key, Buffer.from(value), "EX", Math.max(1, seconds))),
    delete: (key) => run((redis) => redis.eval(DELETE, 1, prefix + key)),

    async lock(key) {
      const name = `${prefix}${key}:lock`;
      const token = randomUUID();
      const ifHeld = (...command: Array<string | number>): Promise<unknown> =>
        run((redis) => redis.eval(IF_HELD, 1, name, token, ...command));

      if (!(await run((redis) => redis.set(name, token, "PX", LEASE, "NX")))) return;
      // The renewals are counted, in case the caller gave up on this call and will never release.
      let renewals = 60;
      const renewal = setInterval(() => {
        if (!--renewals) clearInterval(renewal);
        ifHeld("pexpire", LEASE).catch(() => {});
      }, LEASE / 4).unref();
      return () => {
        clearInterval(renewal);
        return ifHeld("del");
      };
    },

    close,
  };
}
