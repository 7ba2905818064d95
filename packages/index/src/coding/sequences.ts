// A sequence is a list in which stretches come again, as in text. It is saved as six lists of numbers: the runs, lengths
// and distances of its `Repeats`, then the values of its literals, the class of each value, and the literals as ranks.
import { type ContainerReader, checkSound, countsOf, type PackedInts, translate } from "@termata/terms/internal";
import { findRepeats, LONGEST_COPY } from "./find-repeats.js";
import { decodeNumbers, encodeNumbers } from "./numbers.js";

/** Copies go by whole words, so they may read and write this many bytes past their end. */
const SLACK = 8;
/** A class is the number of bits in a count. */
const CLASSES = 32;

/** The arrays that hold `items`, which are whole numbers below 2^31. Linear, after sorting the distinct ones. */
export function encodeSequence(items: PackedInts): Uint8Array[] {
  const { values, indices } = numberValues(items);
  const { runs, lengths, distances, literals } = findRepeats(indices, countsOf(indices, values.length));
  // Ranked by how common they are, values of one size are about as common, which is all that `encodeNumbers` can use.
  const classes = countsOf(literals, values.length).map((count) => 32 - Math.clz32(count));
  translate(literals, ranksOf(classes), literals);
  const gaps = values.map((value, i) => value - (values[i - 1] ?? -1) - 1);
  return [runs, lengths, distances, gaps, classes, literals].map(encodeNumbers);
}

/** The arrays of the next sequence in `reader`, still encoded. */
export function readSequence(reader: ContainerReader): Uint8Array[] {
  return Array.from({ length: 6 }, () => reader.bytes());
}

/** The next sequence in `reader`, whose items must be below `limit`. */
export function readInts(reader: ContainerReader, limit: number = 2 ** 31): Int32Array {
  const { buffer, length } = decodeSequence(readSequence(reader), Int32Array, limit);
  return new Int32Array(buffer, 0, length / 4);
}

/** A sequence of bytes. */
export function decodeBytes(arrays: readonly Uint8Array[]): Uint8Array {
  return decodeSequence(arrays, Uint8Array, 256);
}

/** Copies forwards, eight bytes a turn. Most copies are far too short for `copyWithin` to pay. */
function copyBytes(source: DataView, from: number, target: DataView, to: number, length: number): void {
  for (let i = 0; i < length; i += 8) {
    target.setInt32(to + i, source.getInt32(from + i, true), true);
    target.setInt32(to + i + 4, source.getInt32(from + i + 4, true), true);
  }
}

function decodeSequence(
  arrays: readonly Uint8Array[],
  Items: Int32ArrayConstructor | Uint8ArrayConstructor,
  limit: number,
): Uint8Array {
  const [runs, lengths, distances, gaps, classes, ranks] = arrays.map(decodeNumbers);
  checkSound(
    lengths.length === runs.length && distances.length === runs.length && classes.length === gaps.length,
    "the lists of a sequence differ in length",
  );
  const width = Items.BYTES_PER_ELEMENT;
  const byteLength = width * (ranks.length + countCopied(runs, lengths, distances, ranks.length));
  checkSound(byteLength < 2 ** 31, "a sequence has an impossible copy");
  const literals = new Items(ranks.length + SLACK);
  translate(ranks, valuesByRank(gaps, classes, limit), literals);
  const bytes = new Uint8Array(byteLength + SLACK);
  expand(runs, lengths, distances, new DataView(literals.buffer), new DataView(bytes.buffer), width);
  return bytes.subarray(0, byteLength);
}

/** Checks every copy, before anything is allocated for them. */
function countCopied(runs: Int32Array, lengths: Int32Array, distances: Int32Array, literalCount: number): number {
  let literals = 0;
  let copied = 0;
  for (let i = 0; i < runs.length; i++) {
    literals += runs[i];
    if (lengths[i] > LONGEST_COPY || distances[i] === 0 || distances[i] > literals + copied) return Infinity;
    copied += lengths[i];
  }
  return literals <= literalCount ? copied : Infinity;
}

function expand(
  runs: Int32Array,
  lengths: Int32Array,
  distances: Int32Array,
  literals: DataView,
  target: DataView,
  width: number,
): void {
  let literal = 0;
  let at = 0;
  for (let i = 0; i < runs.length; i++) {
    const run = width * runs[i];
    copyBytes(literals, literal, target, at, run);
    literal += run;
    at += run;
    const length = width * lengths[i];
    const from = at - width * distances[i];
    if (at - from >= 4) copyBytes(target, from, target, at, length);
    else for (let byte = 0; byte < length; byte++) target.setUint8(at + byte, target.getUint8(from + byte));
    at += length;
  }
  copyBytes(literals, literal, target, at, target.byteLength - SLACK - at);
}

/** The distinct `items`, ascending, and each item as an index into them. */
function numberValues(items: PackedInts): { values: Int32Array; indices: PackedInts } {
  const distinct = new Set<number>();
  for (let i = 0; i < items.length; i++) distinct.add(items[i]);
  const values = Int32Array.from(distinct).sort();
  const indexOf = new Map(Array.from(values, (value, index) => [value, index]));
  return { values, indices: items.map((item) => indexOf.get(item) as number) };
}

/** By index, the rank of a value: the highest class comes first, and within a class the least value. */
function ranksOf(classes: Int32Array): Int32Array {
  const next = countsOf(classes, CLASSES);
  for (let at = CLASSES - 1, rank = 0; at >= 0; at--) {
    rank += next[at];
    next[at] = rank - next[at];
  }
  const ranks = new Int32Array(classes.length);
  for (let index = 0; index < ranks.length; index++) ranks[index] = next[classes[index]]++;
  return ranks;
}

function valuesByRank(gaps: Int32Array, classes: Int32Array, limit: number): Int32Array {
  const ranks = ranksOf(classes);
  const values = new Int32Array(ranks.length);
  let value = -1;
  for (let index = 0; index < ranks.length; index++) {
    value += gaps[index] + 1;
    values[ranks[index]] = value;
  }
  checkSound(value < limit, "a value is out of range");
  return values;
}
