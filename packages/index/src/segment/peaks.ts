import type { PackedInts } from "@termata/terms/internal";
import { decodeLength } from "./lengths.js";

// Lucene computes in 32-bit floats. Rounding where it does gives the same scores, and so the same ties.
const float = Math.fround;
const K1 = /* @__PURE__ */ float(1.2);
const B = 0.75;

/** A block is 2^this postings, and a group 2^`GROUP_BITS`. Both take no notice of where terms begin. */
export const BLOCK_BITS = 4;
export const GROUP_BITS = 8;

/**
 * The highest impact in each stretch of postings. A posting's impact is its frequency times the inverse norm of its
 * document, at the segment's own mean length, and BM25 rises with it. A mean `r` times as great raises no impact more
 * than `r` times, and a smaller one raises none, so a peak stays a bound whatever other segments come and go.
 */
export interface Peaks {
  readonly blocks: Float32Array;
  readonly groups: Float32Array;
}

/** How many documents have a field, and how many tokens they have in it. */
interface FieldSize {
  readonly documentCount: number;
  readonly tokenCount: number;
}

/** The mean length of a field, as Lucene rounds it. */
export function meanLengthOf({ documentCount, tokenCount }: FieldSize): number {
  return float(tokenCount / documentCount);
}

/** By length byte, BM25's `1 / (k1 × (1 − b + b × length / meanLength))`. */
export function inverseNormsOf(meanLength: number): Float32Array {
  const inverseNorms = new Float32Array(256);
  for (let byte = 0; byte < 256; byte++) {
    inverseNorms[byte] = 1 / float(K1 * float(1 - B + float(float(B * decodeLength(byte)) / meanLength)));
  }
  return inverseNorms;
}

/** Linear in the postings. */
export function findPeaks(
  postings: FieldSize & { readonly docs: Int32Array; readonly frequencies: PackedInts; readonly lengths: Uint8Array },
): Peaks {
  const { docs, frequencies, lengths } = postings;
  const inverseNorms = inverseNormsOf(meanLengthOf(postings));
  const blocks = new Float32Array(Math.ceil(docs.length / 2 ** BLOCK_BITS));
  const groups = new Float32Array(Math.ceil(docs.length / 2 ** GROUP_BITS));
  fillPeaks(docs, frequencies, lengths, inverseNorms, blocks, groups);
  return { blocks, groups };
}

function fillPeaks(
  docs: Int32Array,
  frequencies: PackedInts,
  lengths: Uint8Array,
  inverseNorms: Float32Array,
  blocks: Float32Array,
  groups: Float32Array,
): void {
  for (let block = 0, at = 0; block < blocks.length; block++) {
    let peak = 0;
    for (const end = Math.min(at + (1 << BLOCK_BITS), docs.length); at < end; at++) {
      const impact = frequencies[at] * inverseNorms[lengths[docs[at]]];
      if (impact > peak) peak = impact;
    }
    blocks[block] = peak;
    const group = block >>> (GROUP_BITS - BLOCK_BITS);
    if (peak > groups[group]) groups[group] = peak;
  }
}

/** No posting in `[from, to)` has a higher impact than this. O(groups). */
export function peakBetween({ blocks, groups }: Peaks, from: number, to: number): number {
  const firstGroup = (from >>> GROUP_BITS) + 1;
  const endGroup = to >>> GROUP_BITS;
  const firstBlock = from >>> BLOCK_BITS;
  const endBlock = ((to - 1) >>> BLOCK_BITS) + 1;
  if (firstGroup >= endGroup) return highest(blocks, firstBlock, endBlock);
  return Math.max(
    highest(blocks, firstBlock, firstGroup << (GROUP_BITS - BLOCK_BITS)),
    highest(groups, firstGroup, endGroup),
    highest(blocks, endGroup << (GROUP_BITS - BLOCK_BITS), endBlock),
  );
}

/** The first posting in `[from, to)` whose block has a peak of `least` or more, else `to`. O(groups). */
export function skipLowPeaks({ blocks, groups }: Peaks, from: number, to: number, least: number): number {
  const endBlock = ((to - 1) >> BLOCK_BITS) + 1;
  const endGroup = ((to - 1) >> GROUP_BITS) + 1;
  for (let group = from >> GROUP_BITS; group < endGroup; group++) {
    if (groups[group] < least) continue;
    const end = Math.min((group + 1) << (GROUP_BITS - BLOCK_BITS), endBlock);
    for (let block = Math.max(group << (GROUP_BITS - BLOCK_BITS), from >> BLOCK_BITS); block < end; block++)
      if (blocks[block] >= least) return Math.max(block << BLOCK_BITS, from);
  }
  return to;
}

function highest(peaks: Float32Array, from: number, to: number): number {
  let peak = 0;
  for (let at = from; at < to; at++) if (peaks[at] > peak) peak = peaks[at];
  return peak;
}
