import { groupByKey } from "../core/tables.js";
import { IntList, scratchInts } from "../support/ints.js";

/** States in blocks that can only be split. Blocks are numbered from 0, and a split adds the next number. */
export class Partition {
  readonly blockOf: Int32Array;
  /** Block `b` is `states[starts[b] … ends[b])`, with its marked states first. */
  readonly states: Int32Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  blockCount = 0;
  readonly #indexOf: Int32Array;
  readonly #markedCounts: Int32Array;
  readonly #touched = new IntList();

  /** One block for each colour in use. */
  constructor(colours: Int32Array, stateCount: number, colourCount: number) {
    const { starts, items } = groupByKey(colours, stateCount, colourCount);
    this.states = items;
    this.blockOf = scratchInts(stateCount);
    this.starts = scratchInts(stateCount);
    this.ends = scratchInts(stateCount);
    this.#indexOf = scratchInts(stateCount);
    this.#markedCounts = scratchInts(stateCount);
    for (let i = 0; i < stateCount; i++) this.#indexOf[items[i]] = i;
    for (let colour = 0; colour < colourCount; colour++) {
      if (starts[colour] < starts[colour + 1]) this.#addBlock(starts[colour], starts[colour + 1]);
    }
  }

  /** Whether the block of `state` has other states too. */
  canSplit(state: number): boolean {
    return this.ends[this.blockOf[state]] - this.starts[this.blockOf[state]] > 1;
  }

  /** Marks a state that is not marked yet. O(1). */
  mark(state: number): void {
    const block = this.blockOf[state];
    if (this.#markedCounts[block] === 0) this.#touched.push(block);
    const to = this.starts[block] + this.#markedCounts[block]++;
    const from = this.#indexOf[state];
    const displaced = this.states[to];
    this.states[from] = displaced;
    this.#indexOf[displaced] = from;
    this.states[to] = state;
    this.#indexOf[state] = to;
  }

  /** Parts the marked states of each block from the rest. The smaller part becomes the new block. O(marked). */
  splitMarked(): void {
    while (this.#touched.length > 0) {
      const block = this.#touched.pop();
      const start = this.starts[block];
      const end = this.ends[block];
      const middle = start + this.#markedCounts[block];
      this.#markedCounts[block] = 0;
      if (middle === end) continue;
      if (middle - start <= end - middle) {
        this.starts[block] = middle;
        this.#addBlock(start, middle);
      } else {
        this.ends[block] = middle;
        this.#addBlock(middle, end);
      }
    }
  }

  #addBlock(start: number, end: number): void {
    const block = this.blockCount++;
    this.starts[block] = start;
    this.ends[block] = end;
    for (let i = start; i < end; i++) this.blockOf[this.states[i]] = block;
  }
}
