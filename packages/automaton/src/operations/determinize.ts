import { type Automaton, tablesOf } from "../core/automaton.js";
import { adopt } from "../core/seal.js";
import { type Tables, TablesWriter } from "../core/tables.js";
import { scratchInts } from "../support/ints.js";
import { type AutomatonLimits, Budget } from "../support/limits.js";
import { SequenceTable } from "../support/sequence-table.js";
import { RangeSplitter } from "./range-splitter.js";

/**
 * A DFA of the same language; `automaton` itself if it is one. Exponential at worst, and so bounded by `workLimit`.
 */
export function determinize(automaton: Automaton, limits?: AutomatonLimits): Automaton {
  const dfa = deterministicTables(automaton, limits);
  return automaton.isDeterministic ? automaton : adopt(dfa, true);
}

/** `determinize`, for an operation that goes on working with the result. */
export function deterministicTables(automaton: Automaton, limits?: AutomatonLimits): Tables {
  const nfa = tablesOf(automaton);
  const budget = Budget.of(limits);
  if (automaton.isDeterministic) return nfa;
  const subsets = new SequenceTable();
  subsets.intern(scratchInts(1), 0, 1);
  return constructSubsets(nfa, subsets, budget);
}

/**
 * The subset construction. `subsets` holds the sorted sets of NFA states to start from, and gains the set of each
 * further DFA state.
 */
export function constructSubsets(nfa: Tables, subsets: SequenceTable, budget: Budget): Tables {
  const writer = new TablesWriter();
  const splitter = new RangeSplitter(nfa, budget);
  for (let state = 0; state < subsets.size; state++) {
    const members = subsets.items.values;
    const start = subsets.starts.values[state];
    const end = subsets.starts.values[state + 1];
    splitter.write(members, start, end, subsets, writer);
    let accepts = 0;
    for (let i = start; i < end; i++) accepts |= nfa.accept[members[i]];
    writer.endState(accepts);
    budget.checkStates(subsets.size);
    budget.checkTransitions(writer.transitionCount);
  }
  return writer.finish();
}
