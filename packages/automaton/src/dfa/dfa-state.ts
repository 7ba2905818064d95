import { stepDeterministic, type Tables } from "../core/tables.js";

/** A state of a DFA from `buildDfa`. */
export interface DfaState<T> {
  /** Unique among the states of one `buildDfa` call, counting from 0 with no gaps. */
  readonly number: number;
  /** The result for the string that led here, or `undefined` if no rule accepts it. */
  readonly match: T | undefined;
  /** The state after `codePoint`, or `undefined` where no rule can match any more. O(log transitions). */
  next(codePoint: number): DfaState<T> | undefined;
  /** The moves from this state, in code point order. */
  transitions(): DfaTransition<T>[];
}

/** A move to state `to` on any code point from `min` to `max`, inclusive. */
export interface DfaTransition<T> {
  readonly min: number;
  readonly max: number;
  readonly to: DfaState<T>;
}

class TableState<T> implements DfaState<T> {
  readonly number: number;
  readonly match: T | undefined;
  readonly #tables: Tables;
  readonly #states: readonly DfaState<T>[];

  constructor(tables: Tables, states: readonly DfaState<T>[], match: T | undefined) {
    this.number = states.length;
    this.match = match;
    this.#tables = tables;
    this.#states = states;
  }

  next(codePoint: number): DfaState<T> | undefined {
    if (!Number.isInteger(codePoint)) throw new TypeError("next takes a code point, such as text.codePointAt(i)");
    const target = stepDeterministic(this.#tables, this.number, codePoint);
    return target < 0 ? undefined : this.#states[target];
  }

  transitions(): DfaTransition<T>[] {
    const { offsets, edges } = this.#tables;
    const transitions: DfaTransition<T>[] = [];
    for (let edge = offsets[this.number]; edge < offsets[this.number + 1]; edge += 3) {
      transitions.push({ min: edges[edge], max: edges[edge + 1], to: this.#states[edges[edge + 2]] });
    }
    return transitions;
  }
}

/** The states of a DFA whose `accept` holds indices into `matches`. */
export function toDfaStates<T>(tables: Tables, matches: readonly (T | undefined)[]): DfaState<T>[] {
  const states: DfaState<T>[] = [];
  while (states.length < tables.stateCount) {
    states.push(new TableState(tables, states, matches[tables.accept[states.length]]));
  }
  return states;
}
