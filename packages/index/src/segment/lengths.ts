/** Lengths below this are kept exactly. */
const EXACT = 24;

/** A field's length in one byte, as Lucene keeps it: exact below 24, otherwise 24 plus the top four bits of the rest. */
export function encodeLength(length: number): number {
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
