import { AutomatonBuilder, accepts } from "@termata/automaton";
import { allStrings, buildNfa, LETTERS, plainNfa } from "@termata/testkit";

/** Every short string of the test letters, and of one that no transition names. */
export const SAMPLES = allStrings(["#", ...LETTERS], 3);

export const build = (nfa) => buildNfa(new AutomatonBuilder(), nfa);
export const anyAutomaton = (maxStates) => plainNfa(maxStates).map(build);
export const acceptedSamples = (automaton) => SAMPLES.filter((text) => accepts(automaton, text));
export const statesOf = (automaton) => Array.from({ length: automaton.stateCount }, (_, state) => state);

/** The first few items of an iterable that may be endless. */
export function take(items, count) {
  const taken = [];
  for (const item of items) if (taken.push(item) === count) break;
  return taken;
}

/** `automaton`, started from `state` instead. */
export function startingAt(automaton, state) {
  const builder = new AutomatonBuilder();
  builder.addState();
  for (const from of statesOf(automaton)) builder.addState({ accept: automaton.isAccept(from) });
  for (const from of statesOf(automaton)) {
    for (const { min, max, to } of automaton.transitions(from)) builder.addTransition(from + 1, to + 1, min, max);
  }
  builder.addEpsilon(0, state + 1);
  return builder.build();
}
