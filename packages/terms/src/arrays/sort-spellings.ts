import { IntList } from "@termata/automaton/support";
import { packedLike } from "./packed.js";
import type { Spellings } from "./spellings.js";
import { inSlices, STEP_COST, type Steps } from "./steps.js";

/** Fewer words than this are sorted by insertion. */
const FEW = 10;
/** The key of a word that has ended. */
const ENDED = -1;

/** Distinct words in ascending order, and for each its index in `words`. O(n log n + the prefixes that they share). */
export function* sortSpellings(words: Spellings): Steps<{ sorted: Spellings; order: Int32Array }> {
  const sort = new WordSort(words);
  while (!sort.isDone) yield sort.work();
  const { order } = sort;
  const { starts, letters } = words;
  const sorted = { starts: new Int32Array(starts.length), letters: packedLike([letters], letters.length) };
  yield* inSlices(order.length, 30 + letters.length / order.length, (from, to) =>
    gather(words, order, sorted, from, to),
  );
  return { sorted, order };
}

function gather({ starts, letters }: Spellings, order: Int32Array, sorted: Spellings, from: number, to: number): void {
  const target = sorted.letters;
  for (let i = from, length = sorted.starts[from]; i < to; i++) {
    for (let at = starts[order[i]], end = starts[order[i] + 1]; at < end; at++) target[length++] = letters[at];
    sorted.starts[i + 1] = length;
  }
}

/** Bentley and Sedgewick's multikey quicksort. A word's letter is fetched once at each depth, and moves with it. */
class WordSort {
  readonly order: Int32Array;
  readonly #words: Spellings;
  /** Beside each word of `order`, its letter at the depth of its range. */
  readonly #keys: Int32Array;
  /** A start, an end and a depth for each range of `order` that is still to sort. Its words agree up to that depth. */
  readonly #ranges = new IntList();
  #random = 1;

  constructor(words: Spellings) {
    this.#words = words;
    this.order = new Int32Array(words.starts.length - 1);
    for (let word = 0; word < this.order.length; word++) this.order[word] = word;
    this.#keys = new Int32Array(this.order.length);
    this.#descend(0, this.order.length, 0);
  }

  get isDone(): boolean {
    return this.#ranges.length === 0;
  }

  /** Does one step, and gives its cost. */
  work(): number {
    let cost = 0;
    while (cost < STEP_COST && !this.isDone) {
      const depth = this.#ranges.pop();
      const to = this.#ranges.pop();
      const from = this.#ranges.pop();
      if (to - from < FEW) this.#insert(from, to, depth);
      else this.#partition(from, to, depth);
      cost += (to - from) * (to - from < FEW ? 50 : 12);
    }
    return cost;
  }

  #descend(from: number, to: number, depth: number): void {
    if (to - from < 2) return;
    const { starts, letters } = this.#words;
    const { order } = this;
    const keys = this.#keys;
    for (let i = from; i < to; i++) {
      const at = starts[order[i]] + depth;
      keys[i] = at < starts[order[i] + 1] ? letters[at] : ENDED;
    }
    this.#ranges.push3(from, to, depth);
  }

  #partition(from: number, to: number, depth: number): void {
    const { order } = this;
    const keys = this.#keys;
    this.#random = (Math.imul(this.#random, 1664525) + 1013904223) | 0;
    const pivot = keys[from + ((this.#random >>> 2) % (to - from))];
    let less = from;
    let greater = to;
    for (let i = from; i < greater; ) {
      const key = keys[i];
      if (key === pivot) {
        i++;
        continue;
      }
      const word = order[i];
      const other = key < pivot ? less++ : --greater;
      keys[i] = keys[other];
      order[i] = order[other];
      keys[other] = key;
      order[other] = word;
      if (key < pivot) i++;
    }
    if (less - from > 1) this.#ranges.push3(from, less, depth);
    if (to - greater > 1) this.#ranges.push3(greater, to, depth);
    if (pivot !== ENDED) this.#descend(less, greater, depth + 1);
  }

  #insert(from: number, to: number, depth: number): void {
    const { order } = this;
    for (let i = from + 1; i < to; i++) {
      const word = order[i];
      let at = i;
      for (; at > from && this.#precedes(word, order[at - 1], depth); at--) order[at] = order[at - 1];
      order[at] = word;
    }
  }

  #precedes(word: number, other: number, depth: number): boolean {
    const { starts, letters } = this.#words;
    const end = starts[word + 1];
    const otherEnd = starts[other + 1];
    for (let at = starts[word] + depth, otherAt = starts[other] + depth; otherAt < otherEnd; at++, otherAt++) {
      if (at === end) return true;
      if (letters[at] !== letters[otherAt]) return letters[at] < letters[otherAt];
    }
    return false;
  }
}
