import { StateStepper } from "@termata/automaton/internal";
import { IntList, lowerBound, SequenceTable, scratchInts, sortInts } from "@termata/automaton/support";
import type { Interrupt } from "../enums/runs.js";
import type { Alphabet } from "../graph/alphabet.js";
import { LONG } from "../graph/graph.js";
import {
  ACCEPTS_ALL,
  DEAD,
  END_LETTER,
  FIRST_LETTER,
  HEADER,
  LONGEST,
  NEEDS,
  SHORTEST,
  START,
  VERDICT,
} from "./dfa-row.js";
import type { Outlook } from "./outlook.js";
import { neededLetters, possibleEndings } from "./requirements.js";

/** Integers that the table and the state sets may hold before they are cleared: 4 MB. */
const CACHE_INTS = 1 << 20;

/** Following one state of the automaton, and noting where it leads, costs about this many steps. */
const MEMBER_STEPS = 32;

/** The DFA of an automaton over a dictionary's letters, built only as far as a search goes. */
export class LazyDfa {
  /** For each letter, the column of its class. */
  readonly columns: Int32Array;
  /** Transition `t` of the automaton reads the letters in `[letterRanges[2t], letterRanges[2t + 1])`. */
  readonly letterRanges: Int32Array;
  readonly outlook: Outlook;
  /** The bits of the last two letters that an accepted term can have. */
  readonly endings: number;
  readonly #alphabet: Alphabet;
  readonly #width: number;
  readonly #needs: Int32Array;
  readonly #stepper: StateStepper;
  readonly #interrupt: Interrupt | undefined;
  #rows = new IntList(128);
  #subsets = new SequenceTable();

  /** O(letters + transitions × log letters). */
  constructor(outlook: Outlook, alphabet: Alphabet, interrupt: Interrupt | undefined) {
    const { edges } = outlook.tables;
    const { codePoints } = alphabet;
    const columns = scratchInts(codePoints.length + 1);
    const ranges = scratchInts((2 * edges.length) / 3);
    for (let edge = 0, i = 0; edge < edges.length; edge += 3, i += 2) {
      ranges[i] = lowerBound(codePoints, edges[edge]);
      ranges[i + 1] = lowerBound(codePoints, edges[edge + 1] + 1, ranges[i]);
      columns[ranges[i]] = columns[ranges[i + 1]] = 1;
    }
    // A new class begins at each letter marked above.
    let column = HEADER;
    columns[0] = column;
    for (let letter = 1; letter < codePoints.length; letter++) {
      column += columns[letter];
      columns[letter] = column;
    }
    interrupt?.(codePoints.length + 2 * edges.length);
    this.#interrupt = interrupt;
    this.columns = columns;
    this.letterRanges = ranges;
    this.outlook = outlook;
    this.endings = possibleEndings(outlook, ranges);
    this.#alphabet = alphabet;
    this.#width = column + 1;
    this.#needs = neededLetters(outlook, ranges, alphabet.bits);
    interrupt?.(2 * edges.length);
    this.#stepper = new StateStepper(outlook.tables);
    this.#addStart();
  }

  /** The rows. `expand` and `clear` may replace the array. */
  get table(): Int32Array {
    return this.#rows.values;
  }

  get isFull(): boolean {
    return this.#rows.length + this.#subsets.items.length > CACHE_INTS;
  }

  /** Forgets every state but `START`. */
  clear(): void {
    this.#rows = new IntList();
    this.#subsets = new SequenceTable();
    this.#addStart();
  }

  /** Computes, stores and returns an `UNKNOWN` cell. */
  expand(state: number, letter: number): number {
    const subset = (state - START) / this.#width;
    const { items, starts } = this.#subsets;
    const codePoint = this.#alphabet.codePoints[letter];
    this.#stepper.step(items.values, starts.values[subset], starts.values[subset + 1], codePoint, codePoint);
    this.#interrupt?.(this.#width + MEMBER_STEPS * (starts.values[subset + 1] - starts.values[subset] + 2));
    const next = this.#stepper.targets.length === 0 ? DEAD : this.#stateOfTargets();
    this.#rows.values[state + this.columns[letter]] = next;
    return next;
  }

  #addStart(): void {
    this.#rows.length = START;
    const { targets } = this.#stepper;
    targets.length = 0;
    targets.push(0);
    this.#stateOfTargets();
  }

  #stateOfTargets(): number {
    const { values: members, length } = this.#stepper.targets;
    sortInts(members, length);
    const state = START + this.#width * this.#subsets.intern(members, 0, length);
    if (state < this.#rows.length) return state;

    const { tables, shortest, longest, acceptsAll } = this.outlook;
    const ranges = this.letterRanges;
    this.#rows.reserve(this.#width);
    this.#rows.length += this.#width;
    const row = this.#rows.values;
    row[state + NEEDS] = -1;
    row[state + SHORTEST] = LONG;
    row[state + FIRST_LETTER] = this.columns.length;
    for (let i = 0; i < length; i++) {
      const member = members[i];
      const most = longest[member] < 0 ? LONG : Math.min(longest[member], LONG);
      row[state + NEEDS] &= this.#needs[member];
      row[state + SHORTEST] = Math.min(row[state + SHORTEST], shortest[member]);
      row[state + LONGEST] = Math.max(row[state + LONGEST], most);
      row[state + VERDICT] = Math.max(row[state + VERDICT], acceptsAll[member] ? ACCEPTS_ALL : tables.accept[member]);
      for (let at = (2 * tables.offsets[member]) / 3, end = (2 * tables.offsets[member + 1]) / 3; at < end; at += 2) {
        row[state + FIRST_LETTER] = Math.min(row[state + FIRST_LETTER], ranges[at]);
        row[state + END_LETTER] = Math.max(row[state + END_LETTER], ranges[at + 1]);
      }
    }
    return state;
  }
}
