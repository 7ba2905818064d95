import type { StepTable } from "../core/step-table.js";
import { IntList, sortInts } from "../support/ints.js";
import { SequenceTable } from "../support/sequence-table.js";

/** The indices from `first` up to `end`, at which a match may begin. */
export interface Stretch {
  readonly first: number;
  readonly end: number;
}

/** Cells and members of sets that one scout may hold. Past that it learns no more, and rules out less. */
const MAX_INTS = 1 << 21;

/** What a cell holds in place of a row. */
const UNKNOWN = -1;
const STOP = -2;
const STOP_FRESH = -3;

/** A set is fresh when every attempt that began before the last character has failed. These are used as masks. */
const FRESH = -1;
const NOT_FRESH = 0;

/**
 * Runs ahead to the first place where a match ends. Trying the DFA at each index is slow, since the processor cannot
 * predict where an attempt will fail. So this follows all attempts at once, with one read for each character: its states
 * are sets of the DFA's, made when a text first needs them. For a list of words, that is Aho and Corasick's automaton.
 *
 *     cells   [ freshness  row row row | freshness  row row row | … ]   with the columns of the DFA's table
 */
export class Scout {
  readonly #table: StepTable;
  readonly #startRow: number;
  readonly #cells = new IntList();
  /** Each set is its freshness, and then the DFA's rows in ascending order. */
  readonly #sets = new SequenceTable();
  readonly #nextSet = new IntList();

  constructor(table: StepTable, start: number) {
    this.#table = table;
    this.#startRow = start * table.width;
    this.#nextSet.push(FRESH);
    this.#rowOf(this.#nextSet);
  }

  /** The next indices from `from` on at which a match may begin. */
  next(text: string, from: number): Stretch | undefined {
    const table = this.#table;
    const { length } = text;
    let cells = this.#cells.values;
    let first = from;
    for (let at = first, row = 0; at < length; ) {
      const before = at;
      let codePoint = text.charCodeAt(at++);
      if (codePoint >= 0xd800) {
        codePoint = text.codePointAt(before) as number;
        if (codePoint > 0xffff) at++;
      }
      const column = table.columnOf(codePoint);
      let next = cells[row + column];
      if (next < 0) {
        if (next === UNKNOWN) next = this.#learn(row, column);
        if (next < 0) return { first: next === STOP_FRESH ? before : first, end: at };
        cells = this.#cells.values;
      }
      row = next;
      // `if (fresh) first = before`, without a branch to mispredict.
      first ^= (first ^ before) & cells[row];
    }
    return undefined;
  }

  /** Fills in a cell, and returns what it holds. O(n log n) in the attempts under way. */
  #learn(row: number, column: number): number {
    const { cells: steps, width } = this.#table;
    const { items, starts } = this.#sets;
    const set = this.#nextSet;
    set.length = 0;
    set.push(NOT_FRESH);
    for (let i = starts.values[row / width] + 1; i < starts.values[row / width + 1]; i++) {
      const target = steps[items.values[i] + column];
      if (target >= 0) set.push(target);
    }
    const isFresh = set.length === 1;
    if (isFresh) set.values[0] = FRESH;
    if (steps[this.#startRow + column] >= 0) set.push(steps[this.#startRow + column]);

    const members = set.view().subarray(1);
    const isFull = this.#cells.length + items.length > MAX_INTS;
    let next = isFresh ? STOP_FRESH : STOP;
    if (!isFull && members.every((member) => steps[member] === 0)) {
      sortInts(members, members.length);
      set.length = 1;
      for (const member of members) if (set.length === 1 || member !== set.values[set.length - 1]) set.push(member);
      next = this.#rowOf(set);
    }
    this.#cells.values[row + column] = next;
    return next;
  }

  #rowOf(set: IntList): number {
    const { width } = this.#table;
    const cells = this.#cells;
    const row = width * this.#sets.intern(set.values, 0, set.length);
    if (row === cells.length) {
      cells.push(set.values[0]);
      while (cells.length < row + width) cells.push(UNKNOWN);
    }
    return row;
  }
}
