export { diskCache, type DiskCacheOptions } from "./cache/disk.js";
