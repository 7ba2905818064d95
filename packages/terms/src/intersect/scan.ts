import { IntList } from "@termata/automaton/support";
import type { Spellings } from "../arrays/spellings.js";
import { type Interrupt, NODE_STEPS, type Runs } from "../enums/runs.js";
import { LONG } from "../graph/graph.js";
import { ACCEPTS_ALL, DEAD, LONGEST, START, UNKNOWN, VERDICT } from "./dfa-row.js";
import type { LazyDfa } from "./lazy-dfa.js";
import { possibleLastLetters } from "./requirements.js";

/** How many candidates to sift at once. In a loop that short, the processor fetches many from memory together. */
const BATCH = 256;

/** Keeps the candidates that a DFA accepts. It reads their spellings, the last two letters first. */
export class Scan implements Runs {
  start = 0;
  end = 0;
  readonly #candidates: Runs;
  readonly #spellings: Spellings;
  readonly #dfa: LazyDfa;
  readonly #lastLetters: readonly [number, number];
  readonly #interrupt: Interrupt | undefined;
  /** What is left of a batch of candidates, and how many of those have been read. */
  readonly #kept = new IntList(BATCH);
  #read = 0;
  /** The next candidate to sift, and the end of its run. */
  #next = 0;
  #runEnd = 0;
  #termsSeen = 0;

  constructor(candidates: Runs, spellings: Spellings, dfa: LazyDfa, interrupt: Interrupt | undefined) {
    this.#candidates = candidates;
    this.#spellings = spellings;
    this.#dfa = dfa;
    this.#lastLetters = possibleLastLetters(dfa.outlook, dfa.letterRanges);
    this.#interrupt = interrupt;
  }

  get nodesVisited(): number {
    return this.#candidates.nodesVisited + this.#termsSeen;
  }

  restart(floor: number): void {
    this.#candidates.restart(floor);
    this.#kept.length = this.#read = this.#runEnd = 0;
  }

  next(): boolean {
    while (this.#read === this.#kept.length) {
      if (!this.#sift()) return false;
      this.#check();
    }
    this.start = this.#kept.values[this.#read++];
    this.end = this.start + 1;
    return true;
  }

  /** Takes another batch of candidates, if there are any, and keeps those with a fitting end. */
  #sift(): boolean {
    const { starts, letters } = this.#spellings;
    const { table } = this.#dfa;
    const [last, lastButOne] = this.#lastLetters;
    const longest = table[START + LONGEST] < LONG ? table[START + LONGEST] : 2 ** 30;
    const { values } = this.#kept;
    const candidates = this.#candidates;
    let ordinal = this.#next;
    let runEnd = this.#runEnd;
    let seen = 0;
    let kept = 0;
    for (; seen < BATCH; seen++, ordinal++) {
      if (ordinal >= runEnd) {
        if (!candidates.next()) break;
        ordinal = candidates.start;
        runEnd = candidates.end;
      }
      const end = starts[ordinal + 1];
      const length = end - starts[ordinal];
      const fits = length < 2 ? 1 : (last >> letters[end - 1]) & (lastButOne >> letters[end - 2]);
      values[kept] = ordinal;
      kept += fits & +(length <= longest);
    }
    this.#next = ordinal;
    this.#runEnd = runEnd;
    this.#termsSeen += seen;
    this.#interrupt?.(seen + NODE_STEPS * kept);
    this.#kept.length = kept;
    this.#read = 0;
    return seen > 0;
  }

  /** Keeps those of the batch that the DFA accepts. */
  #check(): void {
    const { starts, letters } = this.#spellings;
    const { values, length } = this.#kept;
    const dfa = this.#dfa;
    const { columns } = dfa;
    let { table, isFull } = dfa;
    let kept = 0;
    for (let i = 0; i < length; i++) {
      const ordinal = values[i];
      let state = START;
      for (let at = starts[ordinal], end = starts[ordinal + 1]; at < end; at++) {
        let next = table[state + columns[letters[at]]];
        if (next === UNKNOWN) {
          next = dfa.expand(state, letters[at]);
          ({ table, isFull } = dfa);
        }
        state = next;
        if (state === DEAD || table[state + VERDICT] === ACCEPTS_ALL) break;
      }
      values[kept] = ordinal;
      if (state !== DEAD) kept += +(table[state + VERDICT] !== 0);
      if (isFull) {
        // The candidates may come from a walk, whose states this voids.
        dfa.clear();
        this.restart(ordinal + 1);
        break;
      }
    }
    this.#kept.length = kept;
  }
}
