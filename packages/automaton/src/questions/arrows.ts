import type { Automaton } from "../core/automaton.js";
import type { CharRange, CharSet } from "../support/char-sets.js";

/** The characters on which `state` goes to each of its targets. */
export function charSetsByTarget(automaton: Automaton, state: number): Map<number, CharSet> {
  const sets = new Map<number, CharRange[]>();
  for (const { min, max, to } of automaton.transitions(state)) {
    const set = sets.get(to);
    if (set) set.push([min, max]);
    else sets.set(to, [[min, max]]);
  }
  return sets;
}
