import { checkSound } from "@termata/terms/internal";
import { codeLengthsOf, codesOf, MAX_CODE_BITS } from "./huffman.js";

/*
 * A list of whole numbers below 2^31. The four highest bits of a number and the count of its other bits make a symbol,
 * which gets a Huffman code. The other bits follow as they are.
 *
 *     count (4 bytes) │ symbols (1) │ a code length for each (½) │ code, low bits, code, low bits … │ padding
 */
const SYMBOL_COUNT_AT = 4;
const LENGTHS_AT = 5;
/** Lets the last number be read with whole words. */
const PADDING = 8;
/** A word that is read at any bit of a byte has this many good bits. */
const BITS_A_READ = 25;

/** Linear. */
export function encodeNumbers(numbers: Int32Array): Uint8Array {
  const counts = new Int32Array(256);
  for (let i = 0; i < numbers.length; i++) counts[symbolOf(numbers[i])]++;
  const lengths = codeLengthsOf(counts.subarray(0, counts.findLastIndex((count) => count > 0) + 1));
  const codes = codesOf(lengths);
  const bitCount = lengths.reduce((sum, length, symbol) => sum + counts[symbol] * (length + lowBitsOf(symbol)), 0);
  let at = LENGTHS_AT + Math.ceil(lengths.length / 2);
  const bytes = new Uint8Array(at + Math.ceil(bitCount / 8) + PADDING);
  const view = new DataView(bytes.buffer);
  view.setInt32(0, numbers.length, true);
  bytes[SYMBOL_COUNT_AT] = lengths.length;
  for (const [symbol, length] of lengths.entries()) bytes[LENGTHS_AT + (symbol >>> 1)] |= length << (4 * (symbol & 1));

  let bit = 0;
  const write = (value: number, width: number): void => {
    view.setInt32(at, bytes[at] | ((value & ((1 << width) - 1)) << bit), true);
    at += (bit + width) >>> 3;
    bit = (bit + width) & 7;
  };
  for (let i = 0; i < numbers.length; i++) {
    const symbol = symbolOf(numbers[i]);
    const lowBits = lowBitsOf(symbol);
    write(codes[symbol], lengths[symbol]);
    write(numbers[i], Math.min(lowBits, BITS_A_READ));
    if (lowBits > BITS_A_READ) write(numbers[i] >>> BITS_A_READ, lowBits - BITS_A_READ);
  }
  return bytes;
}

/** Linear. Each number takes a bit or more, so no damaged count makes it allocate much. */
export function decodeNumbers(bytes: Uint8Array): Int32Array {
  const first = LENGTHS_AT + Math.ceil(bytes[SYMBOL_COUNT_AT] / 2);
  const last = bytes.length - PADDING;
  checkSound(first <= last, "a list of numbers is cut short");
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const count = view.getUint32(0, true);
  checkSound(count <= 8 * (last - first), "a list counts more numbers than it has bits");
  const numbers = new Int32Array(count);
  if (count > 0)
    checkSound(readCodes(view, first, last, tableOf(bytes), numbers), "a list of numbers has the wrong length");
  return numbers;
}

/** Fills `numbers`, and says whether they end in the byte before `last`. */
function readCodes(view: DataView, first: number, last: number, table: Int32Array, numbers: Int32Array): boolean {
  let at = first;
  let bit = 0;
  for (let i = 0; i < numbers.length; i++) {
    if (at >= last) return false;
    const entry = table[(view.getInt32(at, true) >>> bit) & (table.length - 1)];
    const lowBits = (entry >>> 4) & 31;
    bit += entry & 15;
    const lowAt = at + (bit >>> 3);
    let low = view.getInt32(lowAt, true) >> (bit & 7);
    if (lowBits > BITS_A_READ)
      low = (low & ((1 << BITS_A_READ) - 1)) | ((view.getInt32(lowAt + 3, true) >> ((bit & 7) + 1)) << BITS_A_READ);
    numbers[i] = ((entry >>> 9) << lowBits) | (low & ((1 << lowBits) - 1));
    bit += lowBits;
    at += bit >>> 3;
    bit &= 7;
  }
  return at + Math.sign(bit) === last;
}

/** By the next bits of the data: a number's highest bits │ the count of its low bits (5) │ the code's length (4). */
function tableOf(bytes: Uint8Array): Int32Array {
  const lengths = new Uint8Array(bytes[SYMBOL_COUNT_AT]);
  checkSound(lengths.length <= symbolOf(2 ** 31 - 1) + 1, "it has too many codes");
  for (let symbol = 0; symbol < lengths.length; symbol++)
    lengths[symbol] = (bytes[LENGTHS_AT + (symbol >>> 1)] >>> (4 * (symbol & 1))) & 15;
  const codes = codesOf(lengths);
  const table = new Int32Array(1 << Math.min(Math.max(0, ...lengths), MAX_CODE_BITS));
  for (let symbol = 0; symbol < lengths.length; symbol++) {
    const lowBits = lowBitsOf(symbol);
    const entry = ((symbol - 8 * lowBits) << 9) | (lowBits << 4) | lengths[symbol];
    for (let at = codes[symbol]; lengths[symbol] > 0 && at < table.length; at += 1 << lengths[symbol])
      table[at] = entry;
  }
  return table;
}

function symbolOf(number: number): number {
  const lowBits = Math.max(28 - Math.clz32(number), 0);
  return 8 * lowBits + (number >>> lowBits);
}

function lowBitsOf(symbol: number): number {
  return Math.max((symbol >>> 3) - 1, 0);
}
