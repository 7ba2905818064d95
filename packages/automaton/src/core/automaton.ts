import { checkInteger, checkType } from "../support/checks.js";
import { MAX_CODE_POINT } from "../support/code-points.js";
import { rangeLabel } from "./labels.js";
import { boundariesOf, type Tables } from "./tables.js";

/** A move to state `to` on any code point from `min` to `max`, inclusive. */
export interface Transition {
  readonly min: number;
  readonly max: number;
  readonly to: number;
}

/**
 * An immutable finite automaton over code points. State 0 starts, there are no epsilon moves, and every state lies on
 * a way from the start to acceptance, but for the empty language, which is one rejecting state.
 * Get one from `AutomatonBuilder`, a language such as `literal`, or an operation.
 */
export class Automaton {
  readonly stateCount: number;
  readonly transitionCount: number;
  /** Whether no state has two transitions on one character. */
  readonly isDeterministic: boolean;
  /** What `withInfo` attached. Operations neither read it nor pass it on. */
  readonly info: unknown;
  /** @internal */
  readonly tables: Tables;

  /** @internal */
  constructor(tables: Tables, isDeterministic: boolean, info?: unknown) {
    if (!tables?.offsets)
      throw new TypeError("Build an Automaton with AutomatonBuilder, or a language such as literal");
    this.tables = tables;
    this.stateCount = tables.stateCount;
    this.transitionCount = tables.edges.length / 3;
    this.isDeterministic = isDeterministic;
    this.info = info;
  }

  /** The same automaton, carrying `info`. O(1). */
  withInfo(info: unknown): Automaton {
    return new Automaton(this.tables, this.isDeterministic, info);
  }

  /** Whether `state` accepts. */
  isAccept(state: number): boolean {
    return this.tables.accept[checkInteger(state, "state", 0, this.stateCount - 1)] !== 0;
  }

  /** The accepting states, ascending. O(states). */
  acceptStates(): number[] {
    const states: number[] = [];
    for (let state = 0; state < this.stateCount; state++) if (this.tables.accept[state]) states.push(state);
    return states;
  }

  /** The transitions of `state`, sorted by `min`, then `max`, then `to`. */
  transitions(state: number): Transition[] {
    checkInteger(state, "state", 0, this.stateCount - 1);
    const { offsets, edges } = this.tables;
    const transitions: Transition[] = [];
    for (let edge = offsets[state]; edge < offsets[state + 1]; edge += 3) {
      transitions.push({ min: edges[edge], max: edges[edge + 1], to: edges[edge + 2] });
    }
    return transitions;
  }

  /** The first code point of each run that all states treat alike, ascending from 0. O(t log t). */
  startPoints(): number[] {
    return Array.from(boundariesOf(this.tables)).filter((point) => point <= MAX_CODE_POINT);
  }

  /** The states and their transitions, one a line. */
  toString(): string {
    const lines: string[] = [];
    for (let state = 0; state < this.stateCount; state++) {
      lines.push(`state ${state}${state === 0 ? " [start]" : ""}${this.isAccept(state) ? " [accept]" : ""}`);
      for (const { min, max, to } of this.transitions(state)) lines.push(`  ${rangeLabel([min, max])} -> ${to}`);
    }
    return lines.join("\n");
  }
}

/** The arrays behind `automaton`, which must not be changed. Throws a `TypeError` for anything but an automaton. */
export function tablesOf(automaton: Automaton): Tables {
  // Not by instanceof, so that code which only reads automata does not have to bundle the class.
  checkType(automaton?.tables?.offsets, "automaton", "an Automaton", automaton);
  return automaton.tables;
}
