import { type Automaton, AutomatonBuilder, type AutomatonLimits, type Transition } from "@termata/automaton";

const FIRST_HIGH = 0xd800;
const FIRST_LOW = 0xdc00;
const SURROGATES = 0x400;

/** Turns an automaton over UTF-16 units into one over code points: a high then a low surrogate become one step. */
export function joinSurrogatePairs(units: Automaton, limits: AutomatonLimits): Automaton {
  const builder = AutomatonBuilder.from(units, limits);
  for (let state = 0; state < units.stateCount; state++) {
    for (const high of surrogateMoves(units, state, FIRST_HIGH)) {
      for (const low of surrogateMoves(units, high.to, FIRST_LOW)) {
        const add = (first: number, last: number): void =>
          builder.addTransition(
            state,
            low.to,
            0x10000 + first * SURROGATES + low.min,
            0x10000 + last * SURROGATES + low.max,
          );
        if (low.max - low.min === SURROGATES - 1) add(high.min, high.max);
        else for (let block = high.min; block <= high.max; block++) add(block, block);
      }
    }
  }
  return builder.build();
}

/** The moves of `state` within one kind of surrogate, counted from the `first` of that kind. */
function surrogateMoves(units: Automaton, state: number, first: number): Transition[] {
  return units
    .transitions(state)
    .map(({ min, max, to }) => ({ min: Math.max(min - first, 0), max: Math.min(max - first, SURROGATES - 1), to }))
    .filter(({ min, max }) => min <= max);
}
