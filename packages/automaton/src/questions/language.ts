import { type Automaton, tablesOf } from "../core/automaton.js";
import { anyAccepts, StateStepper } from "../core/state-stepper.js";
import { longestToAccept, stepDeterministic } from "../core/tables.js";
import { complement } from "../operations/complement.js";
import { intersection } from "../operations/intersection.js";
import { checkString } from "../support/checks.js";
import { toCodePoints } from "../support/code-points.js";
import type { AutomatonLimits } from "../support/limits.js";

/** Whether `automaton` accepts the whole of `text`. O(length) on a DFA, and O(length × transitions) at worst. */
export function accepts(automaton: Automaton, text: string): boolean {
  const tables = tablesOf(automaton);
  checkString(text, "text");
  if (automaton.isDeterministic) {
    let state = 0;
    for (const codePoint of toCodePoints(text)) {
      state = stepDeterministic(tables, state, codePoint);
      if (state < 0) return false;
    }
    return tables.accept[state] !== 0;
  }
  const stepper = new StateStepper(tables);
  let states: Int32Array = Int32Array.of(0);
  for (const codePoint of toCodePoints(text)) states = stepper.next(states, codePoint);
  return anyAccepts(tables, states);
}

/** Whether `automaton` accepts nothing. O(1). */
export function isEmpty(automaton: Automaton): boolean {
  return tablesOf(automaton).accept[0] === 0 && automaton.transitionCount === 0;
}

/** Whether `automaton` accepts `""` and nothing else. O(1). */
export function isEmptyString(automaton: Automaton): boolean {
  return tablesOf(automaton).accept[0] !== 0 && automaton.transitionCount === 0;
}

/** Whether `automaton` accepts every string. Linear on a DFA; anything else may be determinized. */
export function isTotal(automaton: Automaton, limits?: AutomatonLimits): boolean {
  return tablesOf(automaton).accept[0] !== 0 && isEmpty(complement(automaton, limits));
}

/** Whether `automaton` accepts only finitely many strings. Linear. */
export function isFiniteLanguage(automaton: Automaton): boolean {
  return longestToAccept(tablesOf(automaton))[0] >= 0;
}

/** Whether `b` accepts every string of `a`. Quadratic where `b` is a DFA; otherwise `b` is determinized first. */
export function subsetOf(a: Automaton, b: Automaton, limits?: AutomatonLimits): boolean {
  return areIdentical(a, b) || isEmpty(intersection(a, complement(b, limits), limits));
}

/** Whether both accept the same strings. Quadratic on DFAs; others are determinized first. */
export function sameLanguage(a: Automaton, b: Automaton, limits?: AutomatonLimits): boolean {
  return subsetOf(a, b, limits) && subsetOf(b, a, limits);
}

/** Settles the common case of one pattern parsed twice, even where its DFA would be too large. */
function areIdentical(a: Automaton, b: Automaton): boolean {
  const left = tablesOf(a);
  const right = tablesOf(b);
  const same = (x: Int32Array, y: Int32Array): boolean =>
    x.length === y.length && x.every((value, i) => value === y[i]);
  return same(left.offsets, right.offsets) && same(left.edges, right.edges) && same(left.accept, right.accept);
}
