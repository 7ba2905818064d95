import { boundariesOf, type Tables, type TablesWriter } from "../core/tables.js";
import { IntList, lowerBound, scratchInts, sortInts } from "../support/ints.js";
import type { Budget } from "../support/limits.js";
import type { SequenceTable } from "../support/sequence-table.js";

/** Cuts the overlapping transitions of a set of states into disjoint ranges, each with its set of targets. */
export class RangeSplitter {
  readonly #offsets: Int32Array;
  readonly #budget: Budget;
  readonly #boundaries: Int32Array;
  /** The NFA's transitions, with each range as the indices of the boundaries that begin and end it. */
  readonly #edges: Int32Array;
  /** The boundaries that the current set uses, ascending. Range `r` runs from `cuts[r]` up to `cuts[r + 1]`. */
  readonly #cuts: Int32Array;
  #cutCount = 0;
  /** By boundary, its index in `cuts`. It is stale unless `cuts` points back. */
  readonly #cutOf: Int32Array;
  /** The targets of a range are a linked list: its head, and nodes as pairs of a target and the next node. */
  readonly #heads: Int32Array;
  readonly #nodes = new IntList(64);
  readonly #targets: Int32Array;
  readonly #lastSeenAt: Int32Array;
  #clock = 0;

  constructor(nfa: Tables, budget: Budget) {
    const boundaries = boundariesOf(nfa);
    const edges = scratchInts(nfa.offsets[nfa.stateCount]);
    for (let edge = 0; edge < edges.length; edge += 3) {
      edges[edge] = lowerBound(boundaries, nfa.edges[edge]);
      edges[edge + 1] = lowerBound(boundaries, nfa.edges[edge + 1] + 1, edges[edge]);
      edges[edge + 2] = nfa.edges[edge + 2];
      budget.tick();
    }
    this.#offsets = nfa.offsets;
    this.#budget = budget;
    this.#boundaries = boundaries;
    this.#edges = edges;
    this.#cuts = scratchInts(boundaries.length);
    this.#cutOf = scratchInts(boundaries.length);
    this.#heads = scratchInts(boundaries.length);
    this.#targets = scratchInts(nfa.stateCount);
    this.#lastSeenAt = scratchInts(nfa.stateCount);
  }

  /** Writes the transitions of the set `members[start … end)`, each to the number that `subsets` gives its targets. */
  write(members: Int32Array, start: number, end: number, subsets: SequenceTable, writer: TablesWriter): void {
    const edges = this.#edges;
    const edge = this.#offsets[members[start]];
    // Most states of most patterns have just one transition, and nothing to split.
    if (end - start === 1 && this.#offsets[members[start] + 1] === edge + 3) {
      writer.addEdge(
        this.#boundaries[edges[edge]],
        this.#boundaries[edges[edge + 1]] - 1,
        subsets.intern(edges, edge + 2, edge + 3),
      );
    } else {
      this.#split(members, start, end);
      this.#writeRanges(subsets, writer);
    }
  }

  #split(members: Int32Array, start: number, end: number): void {
    this.#findCuts(members, start, end);
    const offsets = this.#offsets;
    const edges = this.#edges;
    const cutOf = this.#cutOf;
    const heads = this.#heads;
    const nodes = this.#nodes;
    nodes.length = 0;
    // Backwards, so that each list comes out nearly sorted.
    for (let i = end - 1; i >= start; i--) {
      for (let edge = offsets[members[i]], last = offsets[members[i] + 1]; edge < last; edge += 3) {
        const firstRange = cutOf[edges[edge]];
        const endRange = cutOf[edges[edge + 1]];
        this.#budget.spend(endRange - firstRange);
        nodes.reserve(2 * (endRange - firstRange));
        const { values } = nodes;
        let { length } = nodes;
        for (let range = firstRange; range < endRange; range++, length += 2) {
          values[length] = edges[edge + 2];
          values[length + 1] = heads[range];
          heads[range] = length;
        }
        nodes.length = length;
      }
    }
  }

  #writeRanges(subsets: SequenceTable, writer: TablesWriter): void {
    const cuts = this.#cuts;
    const nodes = this.#nodes.values;
    const targets = this.#targets;
    const lastSeenAt = this.#lastSeenAt;
    for (let range = 0; range < this.#cutCount - 1; range++) {
      const now = ++this.#clock;
      let count = 0;
      for (let node = this.#heads[range]; node >= 0; node = nodes[node + 1]) {
        if (lastSeenAt[nodes[node]] === now) continue;
        lastSeenAt[nodes[node]] = now;
        targets[count++] = nodes[node];
      }
      if (count === 0) continue;
      sortInts(targets, count);
      writer.addEdge(
        this.#boundaries[cuts[range]],
        this.#boundaries[cuts[range + 1]] - 1,
        subsets.intern(targets, 0, count),
      );
    }
  }

  #findCuts(members: Int32Array, start: number, end: number): void {
    const offsets = this.#offsets;
    const edges = this.#edges;
    const cuts = this.#cuts;
    const cutOf = this.#cutOf;
    let count = 0;
    for (let i = start; i < end; i++) {
      for (let edge = offsets[members[i]], last = offsets[members[i] + 1]; edge < last; edge += 3) {
        for (let side = 0; side < 2; side++) {
          const boundary = edges[edge + side];
          if (cutOf[boundary] < count && cuts[cutOf[boundary]] === boundary) continue;
          cutOf[boundary] = count;
          cuts[count++] = boundary;
        }
      }
    }
    sortInts(cuts, count);
    for (let range = 0; range < count; range++) {
      cutOf[cuts[range]] = range;
      this.#heads[range] = -1;
    }
    this.#cutCount = count;
  }
}
