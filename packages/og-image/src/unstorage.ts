export { unstorageCache } from "./cache/unstorage.js";
