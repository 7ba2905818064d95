import { type Automaton, tablesOf } from "../core/automaton.js";
import { AutomatonBuilder } from "../core/builder.js";
import type { AutomatonLimits } from "../support/limits.js";

/** The strings of `automaton`, each read backwards by code point. Linear. */
export function reverse(automaton: Automaton, limits?: AutomatonLimits): Automaton {
  const { stateCount, offsets, edges, accept } = tablesOf(automaton);
  const builder = new AutomatonBuilder(limits);
  const start = builder.addState();
  for (let state = 0; state < stateCount; state++) builder.addState({ accept: state === 0 });
  for (let state = 0; state < stateCount; state++) {
    if (accept[state]) builder.addEpsilon(start, state + 1);
    for (let edge = offsets[state]; edge < offsets[state + 1]; edge += 3) {
      builder.addTransition(edges[edge + 2] + 1, state + 1, edges[edge], edges[edge + 1]);
    }
  }
  return builder.build();
}
