// What the readers need from Node. Each is loaded when a file first needs it.
import { pipeline, Readable } from "node:stream";
import type { Decoder, Gunzip } from "@termata/readers";

const CHUNK_BYTES = 1 << 18;

/**
 * A decoder of iconv-lite, which has code pages that Node's `TextDecoder` lacks, and all the characters of the others.
 */
export async function betterDecoder(encoding: string): Promise<Decoder | undefined> {
  const { default: iconv } = await import("iconv-lite");
  if (!iconv.encodingExists(encoding)) return undefined;
  const decoder = iconv.getDecoder(encoding);
  return (bytes) => (bytes ? decoder.write(Buffer.from(bytes)) : (decoder.end() ?? ""));
}

/** Unpacks with zlib, which also reads files that were packed one by one and then joined. */
export const gunzip: Gunzip = async function* (packed) {
  const { createGunzip } = await import("node:zlib");
  // An error of either stream comes out of the iteration.
  yield* pipeline(Readable.from(packed), createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
};
