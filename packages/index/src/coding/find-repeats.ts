import { IntList } from "@termata/automaton/support";
import type { PackedInts } from "@termata/terms/internal";

/** A list as LZ77 has it: `runs[i]` literals, then a copy of `lengths[i]` items from `distances[i]` back, and so on. */
export interface Repeats {
  readonly runs: Int32Array;
  readonly lengths: Int32Array;
  readonly distances: Int32Array;
  /** What is left of these follows the last copy. */
  readonly literals: Int32Array;
}

/** No copy is longer, which bounds what a few damaged bits can ask for. */
export const LONGEST_COPY = 4096;
/** Looking further back, or at more places, gains little and makes saving much slower. */
const WINDOW = 2 ** 20;
const MOST_TRIES = 24;
/** What a copy costs beside the bits of its distance. */
const BITS_A_COPY = 8;

/** Finds the copies that take fewer bits than their items would. `counts` has how often each item comes. Linear. */
export function findRepeats(items: PackedInts, counts: Int32Array): Repeats {
  const finder = new CopyFinder(items, counts);
  const [runs, lengths, distances, literals] = [new IntList(), new IntList(), new IntList(), new IntList()];
  for (let at = 0, run = 0; at < items.length; ) {
    finder.look(at);
    let { gain, length, distance } = finder;
    // One more literal is worth it where a better copy begins after it.
    while (gain > 0 && finder.look(at + 1) > gain) {
      ({ gain, length, distance } = finder);
      literals.push(items[at++]);
      run++;
    }
    if (gain > 0) {
      runs.push(run);
      lengths.push(length);
      distances.push(distance);
      at += length;
      run = 0;
    } else {
      literals.push(items[at++]);
      run++;
    }
  }
  return { runs: runs.view(), lengths: lengths.view(), distances: distances.view(), literals: literals.view() };
}

/** Chains the places where the same few items begin, the latest first. */
class CopyFinder {
  /** The best copy at the place last looked at, and the bits that it saves. */
  gain = 0;
  length = 0;
  distance = 0;
  readonly #items: PackedInts;
  /** By item, what it takes as a literal. */
  readonly #bits: Float32Array;
  /** How many items are hashed: as many as usually take the bits of a copy. */
  readonly #shortest: number;
  /** Places plus one: by hash the latest, and by place the one before. */
  readonly #latest: Int32Array;
  readonly #earlier: Int32Array;
  #chained = 0;

  constructor(items: PackedInts, counts: Int32Array) {
    this.#items = items;
    this.#bits = Float32Array.from(counts, (count) => count && Math.max(Math.log2(items.length / count), 1));
    const meanBits = counts.reduce((sum, count, item) => sum + count * this.#bits[item], 0) / items.length;
    this.#shortest = Math.min(Math.max(Math.round(24 / meanBits), 2), 16);
    this.#earlier = new Int32Array(Math.min(2 ** (32 - Math.clz32(items.length)), WINDOW));
    this.#latest = new Int32Array(this.#earlier.length);
  }

  /** Finds the best copy for `at`, which must not go down from call to call, and gives its gain. */
  look(at: number): number {
    const items = this.#items;
    const earlier = this.#earlier;
    const most = Math.min(items.length - at, LONGEST_COPY);
    this.gain = 0;
    if (most < this.#shortest) return 0;
    for (; this.#chained <= at; this.#chained++) {
      const hash = this.#hashAt(this.#chained);
      earlier[this.#chained & (earlier.length - 1)] = this.#latest[hash];
      this.#latest[hash] = this.#chained + 1;
    }
    let longest = 0;
    let bits = 0;
    for (let from = at, tries = MOST_TRIES; tries > 0 && longest < most; tries--) {
      from = earlier[from & (earlier.length - 1)] - 1;
      if (from < 0 || at - from >= earlier.length) break;
      // A copy from further back must be longer to be better.
      if (items[from + longest] !== items[at + longest]) continue;
      let length = 0;
      while (length < most && items[from + length] === items[at + length]) length++;
      for (; longest < length; longest++) bits += this.#bits[items[at + longest]];
      const gain = bits - BITS_A_COPY - (32 - Math.clz32(at - from));
      if (length < longest || gain <= this.gain) continue;
      this.gain = gain;
      this.length = length;
      this.distance = at - from;
    }
    return this.gain;
  }

  #hashAt(at: number): number {
    let hash = 0;
    for (let i = at; i < at + this.#shortest; i++) hash = Math.imul(hash + this.#items[i] + 1, 0x9e3779b1);
    return (hash >>> 11) & (this.#latest.length - 1);
  }
}
