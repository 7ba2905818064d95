import type { Automaton } from "./core/automaton.js";
import { StepTable } from "./core/step-table.js";
import { stepDeterministic, type Tables } from "./core/tables.js";
import { determinize } from "./operations/determinize.js";
import { checkInteger, checkString } from "./support/checks.js";
import { MAX_CODE_POINT } from "./support/code-points.js";
import type { AutomatonLimits } from "./support/limits.js";

/** A DFA laid out for running: a step is one table read. */
export class RunAutomaton {
  /** States are numbered from 0, the start. */
  readonly stateCount: number;
  readonly #dfa: Tables;
  /** Where it would be too large it is missing, and a step searches the state's transitions. */
  readonly #table: StepTable | undefined;

  /** Determinizes `automaton` if it must, then takes O(states × character classes). */
  constructor(automaton: Automaton, limits?: AutomatonLimits) {
    this.#dfa = determinize(automaton, limits).tables;
    this.#table = StepTable.of(this.#dfa);
    this.stateCount = this.#dfa.stateCount;
  }

  /** Whether the whole of `text` is accepted. O(length). */
  accepts(text: string): boolean {
    checkString(text, "text");
    const table = this.#table;
    // Where the state's row starts, or without a table the state itself.
    let at = 0;
    for (let i = 0; i < text.length; i++) {
      let codePoint = text.charCodeAt(i);
      if (codePoint >= 0xd800) {
        codePoint = text.codePointAt(i) as number;
        if (codePoint > 0xffff) i++;
      }
      at = table ? table.cells[at + table.columnOf(codePoint)] : stepDeterministic(this.#dfa, at, codePoint);
      if (at < 0) return false;
    }
    return (table ? table.cells : this.#dfa.accept)[at] !== 0;
  }

  /** The state after `codePoint`, or -1 where nothing can be accepted any more. From -1 it stays -1. */
  step(state: number, codePoint: number): number {
    checkInteger(codePoint, "codePoint", 0, MAX_CODE_POINT);
    if (checkInteger(state, "state", -1, this.stateCount - 1) < 0) return -1;
    const table = this.#table;
    if (!table) return stepDeterministic(this.#dfa, state, codePoint);
    const row = table.cells[state * table.width + table.columnOf(codePoint)];
    return row < 0 ? -1 : row / table.width;
  }

  /** Whether `state` accepts. The dead state, -1, does not. */
  isAccept(state: number): boolean {
    return checkInteger(state, "state", -1, this.stateCount - 1) >= 0 && this.#dfa.accept[state] !== 0;
  }
}
