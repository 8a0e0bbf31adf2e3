import type { Redis } from "ioredis";

/**
 * An ioredis `Redis` or `Cluster`. Only its `getBuffer`, `set` and `eval` are used.
 * @summaryOnly
 */
export type RedisClient = Pick<Redis, "getBuffer" | "set" | "eval">;

export interface Connection {
  run<T>(command: (client: RedisClient) => Promise<T>): Promise<T>;
  close(): Promise<void>;
}

/** The app's own client, which the app connects and closes. */
export function borrow(client: RedisClient): Connection {
  return { run: async (command) => command(client), close: async () => {} };
}

/** A server that is silent for this long is taken to be gone, and the next command connects anew. */
const SILENCE = 5000;

/** A client of our own, which connects when it is first used. */
export function connect(url: string | undefined): Connection {
  let client: Redis | undefined;
  let fault: Error | undefined;

  async function open(): Promise<Redis> {
    if (!url) throw new Error("redisCache was given no `url` or `client`. Is its variable set?");
    const { Redis } = await import("ioredis");
    if (client && client.status !== "end") return client;
    const { protocol, hostname } = new URL(url);
    // Hosted services choose the certificate by the name, which ioredis does not send by itself.
    const sendsName = protocol === "rediss:" && !/^[\d.]+$|:/.test(hostname);
    // The next command reconnects, so no retry timer keeps a script from exiting. Nor does the socket.
    const redis = new Redis(url, {
      retryStrategy: () => null,
      ...(sendsName && { tls: { servername: hostname } }),
    });
    redis.on("error", (error: Error) => (fault = error));
    redis.on("connect", () => redis.stream.unref());
    fault = undefined;
    return (client = redis);
  }

  function drop(redis: Redis | undefined): void {
    redis?.disconnect();
    if (client === redis) client = undefined;
  }

  return {
    async run(command) {
      const redis = await open();
      const timer = setTimeout(drop, SILENCE, redis).unref();
      try {
        return await command(redis);
      } catch (error) {
        // A command only says that the connection is closed, and not why.
        throw fault ?? error;
      } finally {
        clearTimeout(timer);
      }
    },
    close: async () => drop(client),
  };
}
