import { type Automaton, tablesOf } from "../core/automaton.js";
import { seal } from "../core/seal.js";
import { TablesWriter } from "../core/tables.js";
import { withAllCases } from "../support/case-folding.js";
import type { CharSet } from "../support/char-sets.js";
import { type AutomatonLimits, Budget } from "../support/limits.js";

/** The strings that equal one of `automaton`'s under Unicode simple case folding. Linear in transitions. */
export function ignoreCase(automaton: Automaton, limits?: AutomatonLimits): Automaton {
  const { stateCount, offsets, edges, accept } = tablesOf(automaton);
  const budget = Budget.of(limits);
  const writer = new TablesWriter();
  const widened = new Map<number, CharSet>();
  for (let state = 0; state < stateCount; state++) {
    for (let edge = offsets[state]; edge < offsets[state + 1]; edge += 3) {
      const key = edges[edge] + (edges[edge + 1] - edges[edge]) * 2 ** 21;
      const set = widened.get(key) ?? withAllCases([[edges[edge], edges[edge + 1]]]);
      widened.set(key, set);
      for (const [min, max] of set) writer.addEdge(min, max, edges[edge + 2]);
      budget.checkTransitions(writer.transitionCount);
    }
    writer.endState(accept[state]);
  }
  return seal(writer.finish(), budget);
}
