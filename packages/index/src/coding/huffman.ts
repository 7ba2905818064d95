import { checkSound } from "@termata/terms/internal";

/** No code is longer, so that one look into a small table decodes any. */
export const MAX_CODE_BITS = 11;

/** By symbol, the length of its Huffman code, or 0 if its count is. Every code takes at least one bit. */
export function codeLengthsOf(counts: Int32Array): Int32Array {
  // Raising the rarest counts flattens the tree, and costs little, as those symbols are rare.
  for (let least = 1; ; least *= 2) {
    const lengths = depthsOf(counts.map((count) => count && Math.max(count, least)));
    if (lengths.every((length) => length <= MAX_CODE_BITS)) return lengths;
  }
}

/**
 * Visits each symbol with its canonical code: the range of the numbers of `MAX_CODE_BITS` bits that begin with it. Throws
 * if no prefix code has these lengths.
 */
export function forEachCode(lengths: Int32Array, visit: (symbol: number, from: number, to: number) => void): void {
  let from = 0;
  for (let length = 1; length <= MAX_CODE_BITS; length++) {
    const size = 1 << (MAX_CODE_BITS - length);
    for (let symbol = lengths.indexOf(length); symbol >= 0; symbol = lengths.indexOf(length, symbol + 1), from += size)
      visit(symbol, from, from + size);
  }
  checkSound(Math.max(...lengths) <= MAX_CODE_BITS, "a code is too long");
  checkSound(from <= 1 << MAX_CODE_BITS, "it has too many codes");
}

function depthsOf(counts: Int32Array): Int32Array {
  const depths = new Int32Array(counts.length);
  const trees = Array.from(counts, (count, symbol) => ({ count, symbols: [symbol] })).filter(({ count }) => count > 0);
  if (trees.length === 1) depths[trees[0].symbols[0]] = 1;
  while (trees.length > 1) {
    const [first, second] = trees.sort((a, b) => a.count - b.count).splice(0, 2);
    const symbols = [...first.symbols, ...second.symbols];
    for (const symbol of symbols) depths[symbol]++;
    trees.push({ count: first.count + second.count, symbols });
  }
  return depths;
}
