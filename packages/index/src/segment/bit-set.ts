/** An empty set of the numbers below `size`, 32 to a word. */
export function emptyBits(size: number): Int32Array {
  return new Int32Array((size + 31) >>> 5);
}

/** Whether `index` is in the set. */
export function hasBit(bits: Int32Array, index: number): boolean {
  return (bits[index >>> 5] & (1 << index)) !== 0;
}

/** Puts `index` in the set. */
export function setBit(bits: Int32Array, index: number): void {
  bits[index >>> 5] |= 1 << index;
}

/** How many bits of one word are set. */
export function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
