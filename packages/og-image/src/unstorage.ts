/**
 * A cache store that keeps cards in any unstorage driver, such as S3, R2 or KV.
 * @packageDocumentation
 */

export { unstorageCache } from "./cache/unstorage.js";
