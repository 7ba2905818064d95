import type { TermDictionary } from "@termata/terms";
import type { PackedInts } from "@termata/terms/internal";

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
export interface Postings {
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
}

/** The index of a posting's first position. */
export function firstPositionOf({ positionStarts, frequencies }: Postings, posting: number): number {
  const block = posting >>> POSITION_BLOCK_BITS;
  let start = positionStarts[block];
  for (let earlier = block << POSITION_BLOCK_BITS; earlier < posting; earlier++) start += frequencies[earlier];
  return start;
}
