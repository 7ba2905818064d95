import { ReadError } from "./read-error.js";
import type { ReadOptions } from "./read-options.js";
import { headOf, type Source } from "./source.js";

/** Unpacks gzip. Node and the browser each have their own way. */
export type Gunzip = (packed: ReturnType<Source["open"]>) => AsyncIterable<Uint8Array>;

const MB = 1e6;
/**
 * Real tables and logs pack to between a third and a fiftieth, and a file that is made to exhaust memory to far less.
 */
const MAX_RATIO = 200;
const ALWAYS_ALLOWED = 64 * MB;
const NEVER_ALLOWED = 2000 * MB;

/** Throws a `ReadError` if `bytes` are more than `packed` may unpack to. */
export function checkUnpackedSize(bytes: number, packed: Source, { maxUnpackedBytes }: ReadOptions): void {
  const limit = maxUnpackedBytes ?? Math.min(Math.max(MAX_RATIO * packed.size, ALWAYS_ALLOWED), NEVER_ALLOWED);
  if (bytes <= limit) return;
  const size = limit < MB ? `${limit} bytes` : `${Math.floor(limit / MB)} MB`;
  const cause = `it unpacks to more than ${size}, the limit for this file; if it is sound, raise the maxUnpackedBytes option`;
  throw new ReadError(packed.name, undefined, cause);
}

/**
 * What is inside `source` if it is gzip, and otherwise `source`. It is unpacked once here, to check it and measure it.
 */
export async function unpacked(source: Source, gunzip: Gunzip, options: ReadOptions): Promise<Source> {
  const [first, second] = await headOf(source, 2);
  if (first !== 0x1f || second !== 0x8b) return source;
  const open = (): AsyncIterable<Uint8Array> => gunzip(source.open());
  let size = 0;
  try {
    for await (const chunk of open()) {
      size += chunk.length;
      checkUnpackedSize(size, source, options);
    }
  } catch (error) {
    if (error instanceof ReadError) throw error;
    throw new ReadError(source.name, undefined, `this gzip file is damaged or cut short (${(error as Error).message})`);
  }
  return { ...source, size, open };
}
