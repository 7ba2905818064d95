import { type Automaton, minimize, reverse } from "@termata/automaton";
import { unlessPastLimit } from "@termata/automaton/internal";
import type { PatternLimits } from "../limits.js";
import { eliminateStates } from "./state-elimination.js";

/** Looking for a smaller automaton is only worth a moment. */
const SHRINKING = { workLimit: 200_000 };
const SMALL_FORM = 24;

/**
 * A regexp for the language of `automaton`, that means the same in Lucene 8, 9 and 10. For a tangled automaton its
 * length is exponential in the states, so it is bounded by `maxLength`.
 */
export function toRegExp(automaton: Automaton, limits: PatternLimits = {}): string {
  // A language can be small read forwards and huge read backwards, or the other way round.
  const forms = [
    automaton,
    unlessPastLimit(() => minimize(automaton, SHRINKING)),
    unlessPastLimit(() => reverse(minimize(reverse(automaton), SHRINKING))),
  ]
    .filter((form) => form !== undefined)
    .sort((a, b) => a.stateCount - b.stateCount);
  const write = (form: Automaton): string => eliminateStates(form, limits);
  // The fewest states do not always give the shortest text, and small forms are quick to compare.
  const others = forms.slice(1).filter(({ stateCount }) => stateCount <= SMALL_FORM);
  return others
    .flatMap((form) => unlessPastLimit(() => write(form)) ?? [])
    .reduce((best, text) => (text.length < best.length ? text : best), write(forms[0]));
}
