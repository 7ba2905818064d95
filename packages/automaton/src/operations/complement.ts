import type { Automaton } from "../core/automaton.js";
import { seal } from "../core/seal.js";
import { TablesWriter } from "../core/tables.js";
import { MAX_CODE_POINT } from "../support/code-points.js";
import { type AutomatonLimits, Budget, unlessPastLimit } from "../support/limits.js";
import { deterministicTables, determinize } from "./determinize.js";
import { intersection } from "./intersection.js";

/** The strings that `automaton` rejects. Linear on a DFA; anything else is determinized first. */
export function complement(automaton: Automaton, limits?: AutomatonLimits): Automaton {
  const { stateCount, offsets, edges, accept } = deterministicTables(automaton, limits);
  const budget = Budget.of(limits);
  const sink = stateCount;
  const writer = new TablesWriter();
  for (let state = 0; state < stateCount; state++) {
    budget.tick(1 + offsets[state + 1] - offsets[state]);
    let uncovered = 0;
    for (let edge = offsets[state]; edge < offsets[state + 1]; edge += 3) {
      if (edges[edge] > uncovered) writer.addEdge(uncovered, edges[edge] - 1, sink);
      writer.addEdge(edges[edge], edges[edge + 1], edges[edge + 2]);
      uncovered = edges[edge + 1] + 1;
    }
    if (uncovered <= MAX_CODE_POINT) writer.addEdge(uncovered, MAX_CODE_POINT, sink);
    writer.endState(1 - accept[state]);
  }
  writer.addEdge(0, MAX_CODE_POINT, sink);
  writer.endState(1);
  budget.checkStates(writer.stateCount);
  budget.checkTransitions(writer.transitionCount);
  return seal(writer.finish(), budget);
}

/**
 * The strings of `a` that `b` rejects, as a DFA. Quadratic on DFAs; others are determinized. Only where `a` is an NFA
 * and the result's DFA would pass the limits does the result stay an NFA.
 */
export function minus(a: Automaton, b: Automaton, limits?: AutomatonLimits): Automaton {
  const difference = intersection(a, complement(b, limits), limits);
  return unlessPastLimit(() => determinize(difference, limits)) ?? difference;
}
