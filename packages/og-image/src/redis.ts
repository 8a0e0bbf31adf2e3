export { redisCache, type RedisCacheOptions } from "./cache/redis.js";
