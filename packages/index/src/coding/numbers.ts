import { IntList } from "@termata/automaton/support";
import { checkSound } from "@termata/terms/internal";
import { codeLengthsOf, forEachCode, MAX_CODE_BITS } from "./huffman.js";

/*
 * A list of whole numbers below 2^31, in words that fill from their highest bit. The four highest bits of a number and
 * the count of its other bits make a symbol, which gets a Huffman code. The other bits follow as they are.
 *
 *     count │ words of code lengths │ a code length for each symbol, 8 to a word │ code, low bits, code, low bits … │ 0
 */
const LENGTHS_AT = 2;
/** Enough for 2^31 - 1. */
const MOST_SYMBOLS = 232;

/** Linear. */
export function encodeNumbers(numbers: Int32Array): Int32Array {
  // Most lists of a small index are empty.
  if (numbers.length === 0) return numbers;
  const counts = new Int32Array(MOST_SYMBOLS);
  for (let i = 0; i < numbers.length; i++) counts[symbolOf(numbers[i])]++;
  const lengthWords = (counts.findLastIndex((count) => count > 0) + 8) >>> 3;
  const lengths = codeLengthsOf(counts.subarray(0, 8 * lengthWords));
  const codes = new Int32Array(lengths.length);
  forEachCode(lengths, (symbol, from, to) => {
    codes[symbol] = from / (to - from);
  });
  const words = new IntList();
  words.push3(numbers.length, lengthWords, 0);
  let free = 32;
  const write = (value: number, width: number): void => {
    free -= width;
    words.values[words.length - 1] |= free < 0 ? value >>> -free : value << free;
    if (free > 0) return;
    words.push(free && value << (32 + free));
    free += 32;
  };
  for (const length of lengths) write(length, 4);
  for (let i = 0; i < numbers.length; i++) {
    const symbol = symbolOf(numbers[i]);
    const lowBits = lowBitsOf(symbol);
    write(codes[symbol], lengths[symbol]);
    write(numbers[i] & ((1 << lowBits) - 1), lowBits);
  }
  // Every read takes two words.
  words.push(0);
  return words.view();
}

/** Linear. Each number takes a bit or more, so no damaged count makes it allocate much. */
export function decodeNumbers(words: Int32Array): Int32Array {
  if (words.length === 0) return new Int32Array();
  const count = words[0] >>> 0;
  const first = LENGTHS_AT + (words[1] >>> 0);
  const last = words.length - 2;
  checkSound(first <= last, "a list of numbers is cut short");
  checkSound(first <= LENGTHS_AT + MOST_SYMBOLS / 8, "it has too many codes");
  checkSound(count < 32 * (last + 1 - first), "a list counts more numbers than it has bits");
  const numbers = new Int32Array(count);
  checkSound(readCodes(words, first, tableOf(words), numbers) === last, "a list of numbers has the wrong length");
  return numbers;
}

/** Fills `numbers`, and gives the word that has the bit after them. */
function readCodes(words: Int32Array, first: number, table: Int32Array, numbers: Int32Array): number {
  let at = first;
  for (let i = 0, bit = 0; i < numbers.length; i++) {
    const ahead = bitsAt(words, at, bit);
    const entry = table[ahead >>> (32 - MAX_CODE_BITS)];
    const length = entry & 15;
    const lowBits = (entry >> 4) & 31;
    const low = length + lowBits > 32 ? bitsAt(words, at + ((bit + length) >> 5), bit + length) : ahead << length;
    numbers[i] = ((entry >> 9) << lowBits) | ((low >>> 1) >> (31 - lowBits));
    bit += length + lowBits;
    at += bit >> 5;
    bit &= 31;
  }
  return at;
}

/** The 32 bits from a bit of a word on. A shift counts modulo 32, so one by 32 - `bit` takes two steps. */
function bitsAt(words: Int32Array, at: number, bit: number): number {
  return (words[at] << bit) | ((words[at + 1] >>> 1) >> ~bit);
}

/** By the next bits of the data: a number's highest bits │ the count of its low bits (5) │ the code's length (4). */
function tableOf(words: Int32Array): Int32Array {
  const lengths = new Int32Array(8 * words[1]).map(
    (_, symbol) => (words[LENGTHS_AT + (symbol >> 3)] << (4 * symbol)) >>> 28,
  );
  const table = new Int32Array(1 << MAX_CODE_BITS);
  forEachCode(lengths, (symbol, from, to) => {
    const lowBits = lowBitsOf(symbol);
    table.fill(((symbol - 8 * lowBits) << 9) | (lowBits << 4) | lengths[symbol], from, to);
  });
  return table;
}

function symbolOf(number: number): number {
  const lowBits = Math.max(28 - Math.clz32(number), 0);
  return 8 * lowBits + (number >>> lowBits);
}

function lowBitsOf(symbol: number): number {
  return Math.max((symbol >>> 3) - 1, 0);
}
