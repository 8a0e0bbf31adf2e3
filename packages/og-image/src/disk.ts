/**
 * A cache store that keeps cards in a folder.
 * @packageDocumentation
 */

export { diskCache, type DiskCacheOptions } from "./cache/disk.js";
