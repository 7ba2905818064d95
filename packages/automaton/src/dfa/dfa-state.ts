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

/** What the states of one `buildDfa` call share. The `accept` of its tables holds indices into `results`. */
interface Dfa<T> {
  readonly tables: Tables;
  readonly results: readonly (T | undefined)[];
  readonly states: readonly DfaState<T>[];
}

/** The states that `buildDfa` makes. */
export class TableState<T> implements DfaState<T> {
  readonly number: number;
  readonly match: T | undefined;
  readonly #dfa: Dfa<T>;

  constructor(dfa: Dfa<T>, number: number) {
    this.number = number;
    this.match = dfa.results[dfa.tables.accept[number]];
    this.#dfa = dfa;
  }

  get dfa(): Dfa<T> {
    return this.#dfa;
  }

  next(codePoint: number): DfaState<T> | undefined {
    if (!Number.isInteger(codePoint)) throw new TypeError("next takes a code point, such as text.codePointAt(i)");
    const target = stepDeterministic(this.#dfa.tables, this.number, codePoint);
    return target < 0 ? undefined : this.#dfa.states[target];
  }

  transitions(): DfaTransition<T>[] {
    const { offsets, edges } = this.#dfa.tables;
    const transitions: DfaTransition<T>[] = [];
    for (let edge = offsets[this.number]; edge < offsets[this.number + 1]; edge += 3) {
      transitions.push({ min: edges[edge], max: edges[edge + 1], to: this.#dfa.states[edges[edge + 2]] });
    }
    return transitions;
  }
}

/** The states of a DFA whose `accept` holds indices into `results`. */
export function toDfaStates<T>(tables: Tables, results: readonly (T | undefined)[]): DfaState<T>[] {
  const states: DfaState<T>[] = [];
  const dfa = { tables, results, states };
  while (states.length < tables.stateCount) states.push(new TableState(dfa, states.length));
  return states;
}
