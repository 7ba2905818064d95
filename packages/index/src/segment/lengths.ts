import type { PackedInts } from "@termata/terms/internal";

/** Lengths below this are kept exactly. */
const EXACT = 24;

/** By document, the sum of its postings' frequencies. Linear. */
export function tokenCountsOf(docs: Int32Array, frequencies: PackedInts, documentCount: number): Int32Array {
  const counts = new Int32Array(documentCount);
  for (let posting = 0; posting < docs.length; posting++) counts[docs[posting]] += frequencies[posting];
  return counts;
}

/** Fills in `lengths` for documents whose tokens begin at `docStarts`, and counts those that have any. Linear. */
export function encodeLengths(docStarts: Int32Array, lengths: Uint8Array): number {
  let documentCount = 0;
  for (let doc = 0; doc < lengths.length; doc++) {
    lengths[doc] = encodeLength(docStarts[doc + 1] - docStarts[doc]);
    documentCount += Math.sign(lengths[doc]);
  }
  return documentCount;
}

/** A field's length in one byte, as Lucene keeps it: exact below 24, otherwise 24 plus the top four bits of the rest. */
function encodeLength(length: number): number {
  const rest = length - EXACT;
  if (rest < 8) return length;
  const shift = 28 - Math.clz32(rest);
  return EXACT + 8 * shift + (rest >>> shift);
}

/** The length that a byte stands for. */
export function decodeLength(byte: number): number {
  const rest = byte - EXACT;
  return rest < 8 ? byte : EXACT + ((8 + (rest & 7)) << ((rest >>> 3) - 1));
}
