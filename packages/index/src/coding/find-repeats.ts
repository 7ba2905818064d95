import { IntList } from "@termata/automaton/support";

/** A list as LZ77 has it: `runs[i]` literals, then a copy of `lengths[i]` items from `distances[i]` back, and so on. */
export interface Repeats {
  /** One more than the copies: literals come last. */
  readonly runs: Int32Array;
  readonly lengths: Int32Array;
  readonly distances: Int32Array;
  readonly literals: Int32Array;
}

/** By place, the last step of the cheapest way to it: a copy, or a literal if its distance is 0. */
type LastSteps = readonly [lengths: Uint16Array, distances: Int32Array];

/** No copy is longer, which bounds what a few damaged bits can ask for. */
export const LONGEST_COPY = 4096;
/** Looking further back, or at more places, or inside a copy of this length, gains little and makes saving much slower. */
const WINDOW = 2 ** 20;
const MOST_TRIES = 24;
const LONG_COPY = 64;
/** What a copy costs, beside the bits of its distance and about half those of its length. */
const BITS_A_COPY = 6;
/** Places are chained by as many items as usually take this many bits. */
const HASHED_BITS = 24;

/** The copies and literals that take about the fewest bits in all. `counts` has how often each item comes. Linear. */
export function findRepeats(items: Int32Array, counts: Int32Array): Repeats {
  const [lastLengths, lastDistances] = findCheapestWays(items, counts);
  const lists = [new IntList(), new IntList(), new IntList(), new IntList()];
  const [runs, lengths, distances, literals] = lists;
  runs.push(0);
  for (let at = items.length; at > 0; at -= lastLengths[at]) {
    if (lastDistances[at] > 0) {
      runs.push(0);
      lengths.push(lastLengths[at]);
      distances.push(lastDistances[at]);
    } else {
      literals.push(items[at - 1]);
      runs.values[runs.length - 1]++;
    }
  }
  for (const list of lists) list.view().reverse();
  return { runs: runs.view(), lengths: lengths.view(), distances: distances.view(), literals: literals.view() };
}

/** A shortest path through the places, in bits. */
function findCheapestWays(items: Int32Array, counts: Int32Array): LastSteps {
  const size = items.length;
  const bits = Float32Array.from(counts, (count) => count && Math.max(Math.log2(size / count), 1));
  const meanBits = counts.reduce((sum, count, item) => sum + count * bits[item], 0) / size;
  const hashed = Math.min(Math.max(Math.round(HASHED_BITS / meanBits), 2), 16);
  // A short copy pays only if it is near, so only the latest is tried.
  const shortChain = chainPlaces(items, (hashed + 1) >> 1);
  const chain = chainPlaces(items, hashed);
  const costs = new Float64Array(size + 1).fill(Infinity, 1);
  const lengths = new Uint16Array(size + 1);
  const distances = new Int32Array(size + 1);
  const offer = (at: number, length: number, distance: number, stepBits: number): void => {
    if (costs[at] + stepBits >= costs[at + length]) return;
    costs[at + length] = costs[at] + stepBits;
    lengths[at + length] = length;
    distances[at + length] = distance;
  };
  for (let at = 0; at < size; ) {
    offer(at, 1, 0, bits[items[at]]);
    const most = Math.min(size - at, LONGEST_COPY);
    let longest = 0;
    for (
      let tries = 0, from = shortChain[at];
      tries < MOST_TRIES && longest < most;
      from = chain[tries++ ? from : at]
    ) {
      if (from < 0 || at - from > WINDOW) break;
      // A copy from further back must be longer to be better.
      if (items[from + longest] !== items[at + longest]) continue;
      let length = 0;
      while (length < most && items[from + length] === items[at + length]) length++;
      const copyBits = BITS_A_COPY + 32 - Math.clz32(at - from);
      while (longest < length) offer(at, ++longest, at - from, copyBits + (32 - Math.clz32(longest)) / 2);
    }
    at += longest < LONG_COPY ? 1 : longest;
  }
  return [lengths, distances];
}

/** By place, the latest one before it where the next `count` items have the same hash, or -1. */
function chainPlaces(items: Int32Array, count: number): Int32Array {
  const earlier = new Int32Array(items.length).fill(-1);
  const latest = new Int32Array(Math.min(2 ** (32 - Math.clz32(items.length)), WINDOW)).fill(-1);
  for (let at = 0; at + count <= items.length; at++) {
    let hash = 0;
    for (let i = at; i < at + count; i++) hash = Math.imul(hash + items[i] + 1, 0x9e3779b1);
    const slot = (hash >>> 11) & (latest.length - 1);
    earlier[at] = latest[slot];
    latest[slot] = at;
  }
  return earlier;
}
