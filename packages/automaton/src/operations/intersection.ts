import { type Automaton, tablesOf } from "../core/automaton.js";
import { seal } from "../core/seal.js";
import { TablesWriter } from "../core/tables.js";
import { scratchInts } from "../support/ints.js";
import { type AutomatonLimits, Budget } from "../support/limits.js";
import { SequenceTable } from "../support/sequence-table.js";

/** The strings that both accept. Quadratic: it has a state for each pair that can be reached. */
export function intersection(a: Automaton, b: Automaton, limits?: AutomatonLimits): Automaton {
  const left = tablesOf(a);
  const right = tablesOf(b);
  const budget = Budget.of(limits);
  const writer = new TablesWriter();
  const pairs = new SequenceTable();
  const pair = scratchInts(2);
  pairs.intern(pair, 0, 2);

  for (let state = 0; state < pairs.size; state++) {
    const leftState = pairs.items.values[2 * state];
    const rightState = pairs.items.values[2 * state + 1];
    const rightEnd = right.offsets[rightState + 1];
    let rightStart = right.offsets[rightState];
    for (let i = left.offsets[leftState]; i < left.offsets[leftState + 1]; i += 3) {
      const min = left.edges[i];
      const max = left.edges[i + 1];
      // Both sides ascend by `min`, so a range that ends below this one meets no later one either.
      while (rightStart < rightEnd && right.edges[rightStart + 1] < min) rightStart += 3;
      let j = rightStart;
      for (; j < rightEnd && right.edges[j] <= max; j += 3) {
        if (right.edges[j + 1] < min) continue;
        pair[0] = left.edges[i + 2];
        pair[1] = right.edges[j + 2];
        writer.addEdge(Math.max(min, right.edges[j]), Math.min(max, right.edges[j + 1]), pairs.intern(pair, 0, 2));
      }
      budget.spend((j - rightStart) / 3);
      budget.checkStates(pairs.size);
      budget.checkTransitions(writer.transitionCount);
    }
    writer.endState(left.accept[leftState] & right.accept[rightState]);
  }
  return seal(writer.finish(), budget);
}
