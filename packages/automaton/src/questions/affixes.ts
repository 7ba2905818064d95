import { type Automaton, tablesOf } from "../core/automaton.js";
import { anyAccepts, lowestCodePoint, StateStepper } from "../core/state-stepper.js";
import { reverse } from "../operations/reverse.js";
import { fromCodePoints } from "../support/code-points.js";

/** The longest string that every accepted string starts with. Linear on a DFA, and never determinizes. */
export function commonPrefix(automaton: Automaton): string {
  return fromCodePoints(followForcedPath(automaton).codePoints);
}

/** The longest string that every accepted string ends with. O(its length × transitions), and never determinizes. */
export function commonSuffix(automaton: Automaton): string {
  const backwards = reverse(automaton, { maxStates: Infinity, maxTransitions: Infinity });
  return fromCodePoints(followForcedPath(backwards).codePoints.reverse());
}

/** The one string that `automaton` accepts, or `undefined` if it accepts none or more. Costs as `commonPrefix`. */
export function singleton(automaton: Automaton): string | undefined {
  const { codePoints, endsThere } = followForcedPath(automaton);
  return endsThere ? fromCodePoints(codePoints) : undefined;
}

/** Reads on for as long as there is no choice. Gives what it read, and whether that is all. */
function followForcedPath(automaton: Automaton): { codePoints: number[]; endsThere: boolean } {
  const tables = tablesOf(automaton);
  const stepper = new StateStepper(tables);
  const codePoints: number[] = [];
  let states: Int32Array = Int32Array.of(0);
  while (!anyAccepts(tables, states)) {
    const codePoint = lowestCodePoint(tables, states, 0);
    if (codePoint === Infinity || lowestCodePoint(tables, states, codePoint + 1) !== Infinity) break;
    codePoints.push(codePoint);
    states = stepper.next(states, codePoint);
  }
  const endsThere = anyAccepts(tables, states) && lowestCodePoint(tables, states, 0) === Infinity;
  return { codePoints, endsThere };
}
