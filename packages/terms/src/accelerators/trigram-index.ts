import type { Spellings } from "../arrays/spellings.js";
import { inSlices, type Steps } from "../arrays/steps.js";

/** Stands in a trigram for the end of the term. */
export const TERM_END = -1;

/**
 * For each three letters in a row, the terms that have them. Trigrams are hashed into buckets, so the size does not
 * depend on the alphabet, and a collision only adds terms to check. The list of bucket `b` is
 * `gaps[starts[b] … starts[b + 1])`: the gaps between ordinals, seven bits a byte, the high bit meaning "more".
 */
export interface TrigramIndex {
  readonly starts: Int32Array;
  readonly gaps: Uint8Array;
}

/** The bucket of a trigram, among a power of two of them. */
export function bucketOf(bucketCount: number, first: number, second: number, third: number): number {
  const hash = Math.imul(Math.imul(Math.imul(first + 1, 0x9e3779b1) ^ second, 0x85ebca6b) ^ third, 0xc2b2ae35);
  return (hash ^ (hash >>> 15)) & (bucketCount - 1);
}

/** Linear in the total length of the terms. */
export function* buildTrigramIndex(spellings: Spellings): Steps<TrigramIndex> {
  const bucketCount = 2 ** Math.min(Math.max(Math.floor(Math.log2(spellings.starts.length / 2)), 6), 18);
  const starts = new Int32Array(bucketCount + 1);
  yield* forEachGap(spellings, bucketCount, (bucket, gap) => {
    starts[bucket + 1] += Math.ceil((32 - Math.clz32(gap)) / 7);
  });
  for (let bucket = 0; bucket < bucketCount; bucket++) starts[bucket + 1] += starts[bucket];

  const gaps = new Uint8Array(starts[bucketCount]);
  const ends = starts.slice();
  yield* forEachGap(spellings, bucketCount, (bucket, gap) => {
    let rest = gap;
    for (; rest > 0x7f; rest >>>= 7) gaps[ends[bucket]++] = rest | 0x80;
    gaps[ends[bucket]++] = rest;
  });
  return { starts, gaps };
}

/** Sets in `marks` the bit of each ordinal in a bucket. It has no branch, as the length of a gap cannot be foreseen. */
export function markBucket({ starts, gaps }: TrigramIndex, bucket: number, marks: Int32Array): void {
  for (let at = starts[bucket], end = starts[bucket + 1], ordinal = -1, shift = 0; at < end; at++) {
    const more = gaps[at] >> 7;
    ordinal += (gaps[at] & 0x7f) << shift;
    shift = (shift + 7) & -more;
    marks[(ordinal + more) >> 5] |= (1 - more) << ordinal;
  }
}

function forEachGap(
  { starts, letters }: Spellings,
  bucketCount: number,
  visit: (bucket: number, gap: number) => void,
): Steps {
  const lastOrdinals = new Int32Array(bucketCount).fill(-1);
  return inSlices(starts.length - 1, (12 * letters.length) / starts.length, (from, to) => {
    for (let ordinal = from; ordinal < to; ordinal++) {
      const end = starts[ordinal + 1];
      for (let at = starts[ordinal]; at + 2 <= end; at++) {
        const bucket = bucketOf(bucketCount, letters[at], letters[at + 1], at + 2 < end ? letters[at + 2] : TERM_END);
        if (lastOrdinals[bucket] < ordinal) visit(bucket, ordinal - lastOrdinals[bucket]);
        lastOrdinals[bucket] = ordinal;
      }
    }
  });
}
