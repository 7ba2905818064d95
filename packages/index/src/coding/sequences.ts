// A sequence is a list in which stretches come again, as in text. It is saved as lists of numbers: the runs and lengths of
// its `Repeats`, the values of its literals, the class of each value, the literals as ranks, and then the distances.
import { type ContainerReader, checkSound, countsOf, type PackedInts } from "@termata/terms/internal";
import { findRepeats, LONGEST_COPY } from "./find-repeats.js";
import { decodeNumbers, encodeNumbers } from "./numbers.js";
import { sumInto } from "./offsets.js";

/** A class is the number of bits in a count. */
const CLASSES = 32;
/** The shorter a copy, the nearer it must be to pay, so copies of one item, of two and of more have a list each. */
const DISTANCE_LISTS = 3;
/** As many as a segment has bytes of documents. */
const MOST_ITEMS = 2 ** 30;

/** The arrays that hold `items`, which are whole numbers below 2^31. Linear, after sorting the distinct ones. */
export function encodeSequence(items: PackedInts): Int32Array[] {
  const values = Int32Array.from(new Set(items)).sort();
  const indices = indicesIn(values, items);
  const { runs, lengths, distances, literals } = findRepeats(indices, countsOf(indices, values.length));
  const gaps = values.map((value, i) => value - (values[i - 1] ?? -1) - 1);
  // Ranked by how common they are, values of one size are about as common, which is all that `encodeNumbers` can use.
  const classes = countsOf(literals, values.length).map((count) => 32 - Math.clz32(count));
  const ranks = indicesIn(
    valuesByRank(gaps, classes, Infinity),
    literals.map((index) => values[index]),
  );
  const distanceLists = Array.from({ length: DISTANCE_LISTS }, (_, list) =>
    distances.filter((_, copy) => distanceListOf(lengths[copy]) === list),
  );
  return [runs, lengths, gaps, classes, ranks, ...distanceLists].map(encodeNumbers);
}

/** The arrays of the next sequence in `reader`, still encoded. */
export function readSequence(reader: ContainerReader): Int32Array[] {
  return Array.from({ length: 5 + DISTANCE_LISTS }, () => reader.ints());
}

/** The next sequence in `reader`, whose items must be below `limit`. */
export function readInts(reader: ContainerReader, limit: number = 2 ** 31): Int32Array {
  return decodeSequence(readSequence(reader), limit);
}

/** The items that `encodeSequence` gave `arrays` for, which must be below `limit`. Linear. */
export function decodeSequence(arrays: readonly Int32Array[], limit: number): Int32Array {
  const [runs, lengths, gaps, classes, ranks, ...distances] = arrays.map(decodeNumbers);
  checkSound(
    runs.length === lengths.length + 1 && classes.length === gaps.length,
    "the lists of a sequence differ in length",
  );
  const copied = sumInto(lengths, new Int32Array(runs.length));
  checkSound(copied <= Math.min(LONGEST_COPY * lengths.length, MOST_ITEMS), "a sequence has an impossible copy");
  const items = new Int32Array(ranks.length + copied);
  const isSound = expand(runs, lengths, distances, ranks, valuesByRank(gaps, classes, limit), items);
  checkSound(isSound, "a sequence has an impossible copy");
  return items;
}

/** Fills `items`, and says whether the runs took every literal, and every copy began among the items before it. */
function expand(
  runs: Int32Array,
  lengths: Int32Array,
  distances: readonly Int32Array[],
  ranks: Int32Array,
  values: Int32Array,
  items: Int32Array,
): boolean {
  const next = new Int32Array(DISTANCE_LISTS);
  for (let copy = 0, literal = 0, at = 0; ; copy++) {
    const left = ranks.length - literal - runs[copy];
    if (left < 0) return false;
    for (const end = at + runs[copy]; at < end; at++) items[at] = values[ranks[literal++]];
    if (copy === lengths.length) return left === 0;
    const list = distanceListOf(lengths[copy]);
    const distance = distances[list][next[list]++];
    if (!(distance > 0 && distance <= at)) return false;
    for (const end = at + lengths[copy]; at < end; at++) items[at] = items[at - distance];
  }
}

function distanceListOf(length: number): number {
  return length > 2 ? 2 : length >> 1;
}

/** For each item, where `values` has it. */
function indicesIn(values: Int32Array, items: PackedInts): Int32Array {
  const indexOf = new Map(Array.from(values, (value, index) => [value, index]));
  return new Int32Array(items).map((item) => indexOf.get(item) as number);
}

/** The highest class comes first, and within a class the least value. */
function valuesByRank(gaps: Int32Array, classes: Int32Array, limit: number): Int32Array {
  const next = countsOf(classes, CLASSES);
  for (let at = CLASSES - 1, rank = 0; at >= 0; at--) {
    rank += next[at];
    next[at] = rank - next[at];
  }
  const values = new Int32Array(gaps.length);
  checkSound(sortByClass(gaps, classes, next, values) < limit, "a value is out of range");
  return values;
}

/** Puts each value where `next` says that its class's next one goes, and gives the greatest. */
function sortByClass(gaps: Int32Array, classes: Int32Array, next: Int32Array, values: Int32Array): number {
  let value = -1;
  for (let index = 0; index < gaps.length; index++) {
    value += gaps[index] + 1;
    values[next[classes[index]]++] = value;
  }
  return value;
}
