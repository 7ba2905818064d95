import { type Automaton, tablesOf } from "../core/automaton.js";
import { anyAccepts, lowestCodePoint, StateStepper } from "../core/state-stepper.js";
import { distancesToAccept, type Tables } from "../core/tables.js";
import { fromCodePoints, MAX_CODE_POINT } from "../support/code-points.js";

/** The first of the shortest accepted strings in code point order, or `undefined` if there is none. Linear. */
export function shortestString(automaton: Automaton): string | undefined {
  const tables = tablesOf(automaton);
  const distances = distancesToAccept(tables);
  if (distances[0] < 0) return undefined;
  const stepper = new StateStepper(tables);
  const codePoints: number[] = [];
  let states: Int32Array = Int32Array.of(0);
  for (let left = distances[0] - 1; left >= 0; left--) {
    const isCloser = (state: number): boolean => distances[state] === left;
    const codePoint = lowestCodePoint(tables, states, 0, isCloser);
    codePoints.push(codePoint);
    states = stepper.next(states, codePoint).filter(isCloser);
  }
  return fromCodePoints(codePoints);
}

/**
 * The accepted strings, lazily: shortest first, then in code point order. It never ends for an infinite language.
 * A string costs O(length × transitions) at worst, as the search meets no dead end and never determinizes.
 */
export function strings(automaton: Automaton): Generator<string, void, undefined> {
  return stringsByLength(tablesOf(automaton));
}

function* stringsByLength(tables: Tables): Generator<string, void, undefined> {
  const stepper = new StateStepper(tables);
  const statesAtDepth: Int32Array[] = [];
  for (let states: Int32Array = Int32Array.of(0); states.length > 0; states = stepper.next(states, 0, MAX_CODE_POINT)) {
    statesAtDepth.push(states);
    if (anyAccepts(tables, states)) yield* stringsOfOneLength(tables, stepper, keepFinishing(tables, statesAtDepth));
  }
}

/** For each depth, whether a state reached there can accept at exactly the last depth. */
function keepFinishing(tables: Tables, statesAtDepth: Int32Array[]): ((state: number) => boolean)[] {
  let finishes = (state: number): boolean => tables.accept[state] !== 0;
  const tests = [finishes];
  for (let depth = statesAtDepth.length - 2; depth >= 0; depth--) {
    const later = finishes;
    const kept = new Set(
      statesAtDepth[depth].filter((state) => lowestCodePoint(tables, [state], 0, later) !== Infinity),
    );
    finishes = (state) => kept.has(state);
    tests.push(finishes);
  }
  return tests.reverse();
}

function* stringsOfOneLength(
  tables: Tables,
  stepper: StateStepper,
  finishes: ((state: number) => boolean)[],
): Generator<string> {
  const length = finishes.length - 1;
  const codePoints: number[] = [];
  const path: Int32Array[] = [Int32Array.of(0)];
  let floor = 0;
  for (;;) {
    const depth = codePoints.length;
    if (depth === length) yield fromCodePoints(codePoints);
    const codePoint = depth === length ? Infinity : lowestCodePoint(tables, path[depth], floor, finishes[depth + 1]);
    if (codePoint !== Infinity) {
      codePoints.push(codePoint);
      path[depth + 1] = stepper.next(path[depth], codePoint);
      floor = 0;
    } else if (depth > 0) {
      floor = (codePoints.pop() as number) + 1;
    } else {
      return;
    }
  }
}
