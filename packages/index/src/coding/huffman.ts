import { checkSound } from "@termata/terms/internal";

/** No code is longer, so that one look into a small table decodes any. */
export const MAX_CODE_BITS = 11;

/** By symbol, the length of its Huffman code, or 0 if its count is. Every code takes at least one bit. */
export function codeLengthsOf(counts: Int32Array): Uint8Array {
  // Raising the rarest counts flattens the tree, and costs little, as those symbols are rare.
  for (let least = 1; ; least *= 2) {
    const lengths = depthsOf(counts.map((count) => count && Math.max(count, least)));
    if (lengths.every((length) => length <= MAX_CODE_BITS)) return lengths;
  }
}

/** By symbol, its canonical code, with the first bit lowest. Throws if no prefix code has these lengths. */
export function codesOf(lengths: Uint8Array): Uint16Array {
  const next = new Int32Array(MAX_CODE_BITS + 2);
  for (const length of lengths) {
    checkSound(length <= MAX_CODE_BITS, "a code is too long");
    if (length > 0) next[length + 1] += 2;
  }
  for (let length = 1; length <= MAX_CODE_BITS; length++) next[length + 1] += 2 * next[length];
  checkSound(next[MAX_CODE_BITS + 1] <= 2 << MAX_CODE_BITS, "it has too many codes");
  const codes = new Uint16Array(lengths.length);
  for (let symbol = 0; symbol < lengths.length; symbol++) {
    const code = next[lengths[symbol]]++;
    for (let bit = 0; bit < lengths[symbol]; bit++) codes[symbol] = (codes[symbol] << 1) | ((code >>> bit) & 1);
  }
  return codes;
}

function depthsOf(counts: Int32Array): Uint8Array {
  const depths = new Uint8Array(counts.length);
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
