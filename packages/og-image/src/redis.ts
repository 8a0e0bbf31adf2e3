/**
 * A cache store that keeps cards in Redis, for several servers to share.
 * @packageDocumentation
 */

export { redisCache, type RedisCacheOptions } from "./cache/redis.js";
