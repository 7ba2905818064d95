import type { Automaton } from "../core/automaton.js";
import { adopt } from "../core/seal.js";
import { incomingEdges, type Tables, TablesWriter } from "../core/tables.js";
import { IntList, scratchInts, sortInts } from "../support/ints.js";
import { type AutomatonLimits, Budget } from "../support/limits.js";
import { SequenceTable } from "../support/sequence-table.js";
import { deterministicTables } from "./determinize.js";
import { Partition } from "./partition.js";

/**
 * The smallest DFA of the same language, numbered breadth first, so that equal languages give equal automata.
 * O(n log n) on a DFA, by Hopcroft's algorithm; anything else is determinized first.
 */
export function minimize(automaton: Automaton, limits?: AutomatonLimits): Automaton {
  const budget = Budget.of(limits);
  const dfa = deterministicTables(automaton, budget);
  return adopt(mergeEquivalentStates(dfa, 2, [0], budget).tables, true);
}

/**
 * Merges the states of a DFA that no string tells apart, where `accept` holds colours below `colourCount` and no state
 * is dead. Returns what `starts` reach, and their new numbers.
 */
export function mergeEquivalentStates(
  dfa: Tables,
  colourCount: number,
  starts: readonly number[],
  budget: Budget,
): { tables: Tables; starts: number[] } {
  const { offsets, edges, accept } = dfa;
  const { blockOf, blockCount } = refine(dfa, colourCount, budget);
  const numberOfBlock = scratchInts(blockCount).fill(-1);
  const representatives = new IntList();
  const numberOf = (state: number): number => {
    const block = blockOf[state];
    if (numberOfBlock[block] < 0) {
      numberOfBlock[block] = representatives.length;
      representatives.push(state);
    }
    return numberOfBlock[block];
  };

  const newStarts = starts.map(numberOf);
  const writer = new TablesWriter();
  for (let i = 0; i < representatives.length; i++) {
    const state = representatives.values[i];
    for (let edge = offsets[state]; edge < offsets[state + 1]; edge += 3) {
      writer.addEdge(edges[edge], edges[edge + 1], numberOf(edges[edge + 2]));
    }
    writer.endState(accept[state]);
  }
  return { tables: writer.finish(), starts: newStarts };
}

/**
 * Hopcroft's refinement, on ranges instead of letters, so that the alphabet's size does not matter. Each block splits
 * the others once, by the set of characters on which their states enter it. A block that splits later need not be taken
 * again: its smaller part is, as a new block, and the larger part then follows from the two.
 */
function refine(dfa: Tables, colourCount: number, budget: Budget): Partition {
  const { stateCount, edges, accept } = dfa;
  const partition = new Partition(accept, stateCount, colourCount);
  const incoming = incomingEdges(dfa);
  const entering = scratchInts(incoming.sources.length);
  const ranges = new IntList();
  const charSets = new SequenceTable();
  // The sources that enter on one set of characters form a linked list.
  const firstSource = new IntList();
  const nextSource = scratchInts(stateCount);
  const setsSeen = new IntList();
  const pending = new IntList();

  for (let queued = 0; queued < partition.blockCount || pending.length > 0; ) {
    while (queued < partition.blockCount) pending.push(queued++);
    const splitter = pending.pop();
    let count = 0;
    for (let i = partition.starts[splitter]; i < partition.ends[splitter]; i++) {
      const state = partition.states[i];
      for (let j = incoming.starts[state]; j < incoming.starts[state + 1]; j++) {
        if (partition.canSplit(incoming.sources[incoming.items[j]])) entering[count++] = incoming.items[j];
      }
    }
    budget.tick(1 + count);
    // Transitions are numbered by source and then by range.
    sortInts(entering, count);

    for (let i = 0; i < count; ) {
      const source = incoming.sources[entering[i]];
      ranges.length = 0;
      for (; i < count && incoming.sources[entering[i]] === source; i++) {
        const edge = 3 * entering[i];
        if (ranges.length > 0 && ranges.values[ranges.length - 1] === edges[edge] - 1) ranges.pop();
        else ranges.push(edges[edge]);
        ranges.push(edges[edge + 1]);
      }
      const set = charSets.intern(ranges.values, 0, ranges.length);
      if (set === firstSource.length) firstSource.push(-1);
      if (firstSource.values[set] < 0) setsSeen.push(set);
      nextSource[source] = firstSource.values[set];
      firstSource.values[set] = source;
    }

    while (setsSeen.length > 0) {
      const set = setsSeen.pop();
      for (let source = firstSource.values[set]; source >= 0; source = nextSource[source]) partition.mark(source);
      firstSource.values[set] = -1;
      partition.splitMarked();
    }
  }
  return partition;
}
