import type { Automaton } from "./core/automaton.js";
import { stepDeterministic, type Tables } from "./core/tables.js";
import { determinize } from "./operations/determinize.js";
import { checkInteger, checkString } from "./support/checks.js";
import { MAX_CODE_POINT } from "./support/code-points.js";
import { lowerBound } from "./support/ints.js";
import type { AutomatonLimits } from "./support/limits.js";

/** Code points below this find their class in one read: Latin, Greek, Cyrillic, Hebrew and Arabic. */
const DIRECT_CODE_POINTS = 0x800;
const MAX_TABLE_CELLS = 1 << 22;

/** A DFA laid out for running: a step is one table read. */
export class RunAutomaton {
  /** States are numbered from 0, the start. */
  readonly stateCount: number;
  readonly #dfa: Tables;
  readonly #classStarts: Int32Array;
  readonly #directClasses = new Uint16Array(DIRECT_CODE_POINTS);
  /**
   * A row for each state and a column for each class, holding where the target's row starts, or -1.
   * Where that would be too large it is missing, and a step searches the state's transitions.
   */
  readonly #rows: Int32Array | undefined;

  /** Determinizes `automaton` if it must, then takes O(states × character classes). */
  constructor(automaton: Automaton, limits?: AutomatonLimits) {
    const dfa = determinize(automaton, limits);
    const starts = Int32Array.from(dfa.startPoints());
    this.stateCount = dfa.stateCount;
    this.#dfa = dfa.tables;
    this.#classStarts = starts;
    for (let i = 0; i < starts.length && starts[i] < DIRECT_CODE_POINTS; i++) {
      this.#directClasses.fill(i, starts[i], starts[i + 1]);
    }
    if (dfa.stateCount * starts.length > MAX_TABLE_CELLS) return;

    const { offsets, edges } = dfa.tables;
    this.#rows = new Int32Array(dfa.stateCount * starts.length).fill(-1);
    for (let state = 0, row = 0; state < dfa.stateCount; state++, row += starts.length) {
      for (let edge = offsets[state]; edge < offsets[state + 1]; edge += 3) {
        const target = edges[edge + 2] * starts.length;
        this.#rows.fill(target, row + this.#classOf(edges[edge]), row + this.#classOf(edges[edge + 1]) + 1);
      }
    }
  }

  /** Whether the whole of `text` is accepted. O(length). */
  accepts(text: string): boolean {
    checkString(text, "text");
    const rows = this.#rows;
    // Where the state's row starts, or without a table the state itself.
    let at = 0;
    for (let i = 0; i < text.length; i++) {
      let codePoint = text.charCodeAt(i);
      if (codePoint >= 0xd800) {
        codePoint = text.codePointAt(i) as number;
        if (codePoint > 0xffff) i++;
      }
      at = rows ? rows[at + this.#classOf(codePoint)] : stepDeterministic(this.#dfa, at, codePoint);
      if (at < 0) return false;
    }
    return this.#dfa.accept[rows ? at / this.#classStarts.length : at] !== 0;
  }

  /** The state after `codePoint`, or -1 where nothing can be accepted any more. From -1 it stays -1. */
  step(state: number, codePoint: number): number {
    checkInteger(codePoint, "codePoint", 0, MAX_CODE_POINT);
    if (checkInteger(state, "state", -1, this.stateCount - 1) < 0) return -1;
    if (!this.#rows) return stepDeterministic(this.#dfa, state, codePoint);
    const width = this.#classStarts.length;
    const row = this.#rows[state * width + this.#classOf(codePoint)];
    return row < 0 ? -1 : row / width;
  }

  /** Whether `state` accepts. The dead state, -1, does not. */
  isAccept(state: number): boolean {
    return checkInteger(state, "state", -1, this.stateCount - 1) >= 0 && this.#dfa.accept[state] !== 0;
  }

  #classOf(codePoint: number): number {
    if (codePoint < DIRECT_CODE_POINTS) return this.#directClasses[codePoint];
    return lowerBound(this.#classStarts, codePoint + 1) - 1;
  }
}
