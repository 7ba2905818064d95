import type { StepTable } from "../core/step-table.js";
import { IntList, sortInts } from "../support/ints.js";
import { SequenceTable } from "../support/sequence-table.js";
import { FIRST_SURROGATE } from "./openings.js";

/** The indices from `first` up to `end`, at which a match may begin. */
export interface Stretch {
  readonly first: number;
  readonly end: number;
}

/** Cells and members of sets that one scout may hold. Past that it learns no more, and rules out less. */
const MAX_INTS = 1 << 21;

/** Listing the column of every unit below the surrogates takes as long as searching for this many. */
const SEARCHES_BEFORE_WIDENING = FIRST_SURROGATE;

/** What a cell holds until a text first needs it. */
export const UNKNOWN = -1;
/** What it holds where a match may end. */
const STOP = -2;
/** The same, where that match can only have begun with the last character. */
export const STOP_FRESH = -3;

/** A set is fresh when every attempt that began before the last character has failed. These are used as masks. */
export const FRESH = -1;
const NOT_FRESH = 0;

/**
 * Runs ahead to the first place where a match ends. Trying the DFA at each index is slow, since the processor cannot
 * predict where an attempt will fail. So this follows all attempts at once, with one read for each character: its
 * states are sets of the DFA's, made when a text first needs them. For a list of words, that is Aho and Corasick's
 * automaton.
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
  /** By unit, its column. Once much text has been met in scripts that the table leaves out, they are here too. */
  #columns: Uint16Array;
  #searchedColumns = 0;

  constructor(table: StepTable, startRow: number) {
    this.#table = table;
    this.#startRow = startRow;
    this.#columns = table.directColumns;
    this.#nextSet.push(FRESH);
    this.#rowOf(this.#nextSet);
  }

  /** The rows so far. `learn` may move them. */
  get cells(): Int32Array {
    return this.#cells.values;
  }

  /** The next indices from `from` on at which a match may begin. */
  next(text: string, from: number): Stretch | undefined {
    const table = this.#table;
    const { length } = text;
    let first = from;
    for (let at = from, row = 0; ; ) {
      const cells = this.#cells.values;
      const columns = this.#columns;
      // Known steps on common letters take this loop, which calls nothing and so keeps all it needs in registers.
      for (; at < length; at++) {
        const unit = text.charCodeAt(at);
        if (unit >= columns.length) break;
        const next = cells[row + columns[unit]];
        if (next < 0) break;
        row = next;
        // `if (fresh) first = at`, without a branch to mispredict.
        first ^= (first ^ at) & cells[row];
      }
      if (at === length) return undefined;

      const codePoint = text.codePointAt(at) as number;
      const end = at + (codePoint > 0xffff ? 2 : 1);
      const column = table.columnOf(codePoint);
      if (codePoint >= columns.length && ++this.#searchedColumns === SEARCHES_BEFORE_WIDENING)
        this.#columns = Uint16Array.from({ length: FIRST_SURROGATE }, (_, unit) => table.columnOf(unit));
      row = cells[row + column] === UNKNOWN ? this.learn(row, column) : cells[row + column];
      if (row < 0) return { first: row === STOP_FRESH ? at : first, end };
      if (this.#cells.values[row] === FRESH) first = at;
      at = end;
    }
  }

  /** Fills in a cell, and returns what it holds. O(n log n) in the attempts under way. */
  learn(row: number, column: number): number {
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
