import { type Automaton, tablesOf } from "../core/automaton.js";
import { StateStepper } from "../core/state-stepper.js";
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
  const { codePoints, states } = followForcedPath(automaton);
  const { offsets, accept } = automaton.tables;
  const endsHere = states.every((state) => accept[state] && offsets[state] === offsets[state + 1]);
  return endsHere ? fromCodePoints(codePoints) : undefined;
}

/** Reads on for as long as there is no choice, and returns what it read and the states it came to. */
function followForcedPath(automaton: Automaton): { codePoints: number[]; states: Int32Array } {
  const stepper = new StateStepper(tablesOf(automaton));
  const anyState = (): boolean => true;
  const codePoints: number[] = [];
  let states: Int32Array = Int32Array.of(0);
  while (!stepper.accepts(states)) {
    const codePoint = stepper.lowestCodePoint(states, 0, anyState);
    if (codePoint === Infinity || stepper.lowestCodePoint(states, codePoint + 1, anyState) !== Infinity) break;
    codePoints.push(codePoint);
    states = stepper.next(states, codePoint);
  }
  return { codePoints, states };
}
