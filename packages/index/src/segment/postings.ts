import type { TermDictionary } from "@termata/terms";
import type { PackedInts } from "@termata/terms/internal";
import { type CommonTerms, findCommonTerms } from "./common-terms.js";
import { findPeaks, type Peaks } from "./peaks.js";

/** Where its positions begin is noted for one posting in 2^this. */
export const POSITION_BLOCK_BITS = 3;

/**
 * The inverted index of one field in one segment. A posting is a term in a document. Postings lie end to end in term
 * order, so a range of terms is one range of postings, and any posting can be reached without decoding another.
 *
 *     by term       starts        0           3       5
 *     by posting    docs        [ 2   7   9 │ 0   7 │ …     ascending within a term
 *                   frequencies [ 1   2   1 │ 1   1 │ …
 *     by token      positions   [ 4  0 5  1 │ 3   2 │ …     ascending within a posting
 */
export interface PlainPostings {
  readonly dictionary: TermDictionary;
  readonly starts: Int32Array;
  readonly docs: Int32Array;
  readonly frequencies: PackedInts;
  readonly positionStarts: Int32Array;
  readonly positions: PackedInts;
  /** By document, the field's length as `encodeLength` gives it. */
  readonly lengths: Uint8Array;
  /** The documents that have a term in the field. */
  readonly documentCount: number;
  /** The sum of the frequencies. */
  readonly tokenCount: number;
}

/** Postings, with what lets a search pass over most of them. */
export interface Postings extends PlainPostings {
  readonly peaks: Peaks;
  readonly common: CommonTerms;
}

/** Adds what can be worked out from the rest. Linear in the postings. */
export function withShortcuts(plain: PlainPostings): Postings {
  return { ...plain, peaks: findPeaks(plain), common: findCommonTerms(plain) };
}

/** The index of a posting's first position. */
export function firstPositionOf({ positionStarts, frequencies }: Postings, posting: number): number {
  const block = posting >>> POSITION_BLOCK_BITS;
  let start = positionStarts[block];
  for (let earlier = block << POSITION_BLOCK_BITS; earlier < posting; earlier++) start += frequencies[earlier];
  return start;
}
