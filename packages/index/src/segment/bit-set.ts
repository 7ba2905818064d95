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

/**
 * How many numbers are in both sets, of which `b` may be the longer. It adds four words at a time, column by column, so
 * that only what they carry has to be counted (Harley and Seal).
 */
export function countShared(a: Int32Array, b: Int32Array): number {
  let ones = 0;
  let twos = 0;
  let fours = 0;
  let index = 0;
  for (; index + 4 <= a.length; index += 4) {
    const first = a[index] & b[index];
    const second = a[index + 1] & b[index + 1];
    const third = a[index + 2] & b[index + 2];
    const fourth = a[index + 3] & b[index + 3];
    const firstCarry = (first & second) | ((first ^ second) & ones);
    ones ^= first ^ second;
    const secondCarry = (third & fourth) | ((third ^ fourth) & ones);
    ones ^= third ^ fourth;
    fours += countBits((firstCarry & secondCarry) | ((firstCarry ^ secondCarry) & twos));
    twos ^= firstCarry ^ secondCarry;
  }
  let count = 4 * fours + 2 * countBits(twos) + countBits(ones);
  for (; index < a.length; index++) count += countBits(a[index] & b[index]);
  return count;
}
