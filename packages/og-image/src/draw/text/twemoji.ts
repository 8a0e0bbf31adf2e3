import { LRUCache } from "lru-cache";
import { fromBase64, utf8 } from "../../base/bytes.js";
import { shardOf, type ReadEmoji } from "./emoji.js";

type Files = Record<string, string | undefined>;

const unpacked = new LRUCache<string, Files>({ max: 8 });

/** Twemoji from a module: it needs no file system, and takes a fifth of the room that the files do. */
export const readTwemoji: ReadEmoji = async (file) => {
  const name = shardOf(file);
  const files = unpacked.get(name) ?? (await unpack(name));
  unpacked.set(name, files);
  const svg = files[file];
  return svg === undefined ? undefined : utf8(svg);
};

async function unpack(name: string): Promise<Files> {
  const packed = (await import("./twemoji-data.js")).shards[name];
  if (!packed) return {};
  const stream = new Blob([fromBase64(packed)]).stream();
  return (await new Response(stream.pipeThrough(new DecompressionStream("gzip"))).json()) as Files;
}
