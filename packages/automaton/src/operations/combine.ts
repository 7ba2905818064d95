import { type Automaton, tablesOf } from "../core/automaton.js";
import { AutomatonBuilder } from "../core/builder.js";
import { checkBound, checkInteger, checkIterable } from "../support/checks.js";
import { type AutomatonLimits, Budget } from "../support/limits.js";

/** The strings that any of `automata` accepts. Linear in states. */
export function union(automata: Iterable<Automaton>, limits?: AutomatonLimits): Automaton {
  const builder = new AutomatonBuilder(limits);
  const start = builder.addState();
  const end = builder.addState({ accept: true });
  for (const automaton of checkAutomata(automata)) builder.addEpsilon(start, builder.addAutomaton(automaton, end));
  return builder.build();
}

/** A string of each of `automata`, one after another. Linear in states. */
export function concatenate(automata: Iterable<Automaton>, limits?: AutomatonLimits): Automaton {
  const builder = new AutomatonBuilder(limits);
  let exits = [builder.addState()];
  for (const automaton of checkAutomata(automata)) exits = append(builder, exits, automaton);
  for (const exit of exits) builder.setAccept(exit);
  return builder.build();
}

/** The strings of `automaton`, and the empty string. Linear in states. */
export function optional(automaton: Automaton, limits?: AutomatonLimits): Automaton {
  return repeat(automaton, 0, 1, limits);
}

/** From `min` to `max` strings of `automaton`, one after another. Linear in states and in the counts. */
export function repeat(automaton: Automaton, min = 0, max = Infinity, limits?: AutomatonLimits): Automaton {
  checkInteger(min, "min");
  checkBound(max, "max", min);
  const acceptsEmpty = tablesOf(automaton).accept[0] !== 0;
  if (automaton.transitionCount === 0)
    return acceptsEmpty || min === 0 ? concatenate([]) : automaton.withInfo(undefined);

  // Copies that could be skipped would each need a transition to every later one. So the copies take only
  // non-empty strings, and fewer of them are required.
  const part = acceptsEmpty ? withoutEmptyString(automaton, limits) : automaton;
  const required = acceptsEmpty ? 0 : min;
  const copies = max === Infinity ? Math.max(required, 1) : max;
  const budget = Budget.of(limits);
  budget.checkStates(1 + copies * part.stateCount);
  budget.checkTransitions(copies * part.transitionCount);

  const builder = new AutomatonBuilder(limits);
  let exits = [builder.addState({ accept: required === 0 })];
  for (let copy = 1; copy <= copies; copy++) {
    exits = append(builder, exits, part);
    if (copy >= required) for (const exit of exits) builder.setAccept(exit);
  }
  if (max === Infinity) {
    const lastStart = 1 + (copies - 1) * part.stateCount;
    for (const exit of exits) builder.addEpsilon(exit, lastStart);
  }
  return builder.build();
}

/** `automaton` with an epsilon move for each pair of its states. O(states × transitions) at worst. */
export function addEpsilons(
  automaton: Automaton,
  pairs: Iterable<readonly [from: number, to: number]>,
  limits?: AutomatonLimits,
): Automaton {
  const builder = AutomatonBuilder.from(automaton, limits);
  for (const pair of checkIterable(pairs, "pairs")) builder.addEpsilon(pair?.[0], pair?.[1]);
  return builder.build();
}

/** Lucene takes two automata as two arguments, so the message shows the form. */
function checkAutomata(automata: Iterable<Automaton>): Iterable<Automaton> {
  return checkIterable(automata, "automata, as in [a, b],");
}

/** Adds a copy of `automaton` that follows on from `exits`, and returns the states where it accepts. */
function append(builder: AutomatonBuilder, exits: readonly number[], automaton: Automaton): number[] {
  const start = builder.addAutomaton(automaton);
  for (const exit of exits) builder.addEpsilon(exit, start);
  return automaton.acceptStates().map((state) => start + state);
}

function withoutEmptyString(automaton: Automaton, limits?: AutomatonLimits): Automaton {
  const builder = new AutomatonBuilder(limits);
  const start = builder.addState();
  const copy = builder.addAutomaton(automaton);
  for (const state of automaton.acceptStates()) builder.setAccept(copy + state);
  for (const { min, max, to } of automaton.transitions(0)) builder.addTransition(start, copy + to, min, max);
  return builder.build();
}
