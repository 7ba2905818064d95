import { IntList } from "@termata/automaton/support";
import type { Spellings } from "../arrays/spellings.js";
import { type Interrupt, NODE_STEPS, type Runs } from "../enums/runs.js";
import { endingBit, LONG } from "../graph/graph.js";
import { ACCEPTS_ALL, DEAD, LONGEST, START, UNKNOWN, VERDICT } from "./dfa-row.js";
import type { LazyDfa } from "./lazy-dfa.js";

/** How many candidates to sift at once. In a loop that short, the processor fetches many from memory together. */
const BATCH = 256;

/** Keeps the candidates that a DFA accepts. It reads their spellings, the last two letters first. */
export class Scan implements Runs {
  start = 0;
  end = 0;
  readonly #candidates: Runs;
  readonly #spellings: Spellings;
  readonly #dfa: LazyDfa;
  readonly #interrupt: Interrupt | undefined;
  /** The candidates with a fitting end, and how many of them the DFA has run on. */
  readonly #sifted = new IntList(BATCH);
  #read = 0;
  /** The next candidate to sift, and the end of its run. */
  #next = 0;
  #runEnd = 0;
  #termsSeen = 0;

  constructor(candidates: Runs, spellings: Spellings, dfa: LazyDfa, interrupt: Interrupt | undefined) {
    this.#candidates = candidates;
    this.#spellings = spellings;
    this.#dfa = dfa;
    this.#interrupt = interrupt;
  }

  get nodesVisited(): number {
    return this.#candidates.nodesVisited + this.#termsSeen;
  }

  restart(floor: number): void {
    this.#candidates.restart(floor);
    this.#sifted.length = this.#read = this.#runEnd = 0;
  }

  next(): boolean {
    const sifted = this.#sifted;
    do {
      while (this.#read < sifted.length) {
        this.start = sifted.values[this.#read++];
        this.end = this.start + 1;
        const isAccepted = this.#accepts(this.start);
        if (this.#dfa.isFull) {
          // The candidates may come from a walk, whose states this voids.
          this.#dfa.clear();
          this.restart(this.end);
        }
        if (isAccepted) return true;
      }
    } while (this.#sift());
    return false;
  }

  /** Looks at the ends of some more candidates, if there are any. */
  #sift(): boolean {
    const { starts, letters } = this.#spellings;
    const { endings, table } = this.#dfa;
    const longest = table[START + LONGEST] < LONG ? table[START + LONGEST] : 2 ** 30;
    const { values } = this.#sifted;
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
      const fits = length < 2 ? 1 : +((endingBit(letters[end - 2], letters[end - 1]) & endings) !== 0);
      values[kept] = ordinal;
      kept += fits & +(length <= longest);
    }
    this.#next = ordinal;
    this.#runEnd = runEnd;
    this.#termsSeen += seen;
    this.#interrupt?.(seen + NODE_STEPS * kept);
    this.#sifted.length = kept;
    this.#read = 0;
    return seen > 0;
  }

  #accepts(ordinal: number): boolean {
    const { starts, letters } = this.#spellings;
    const dfa = this.#dfa;
    const { columns } = dfa;
    let table = dfa.table;
    let state = START;
    for (
      let at = starts[ordinal], end = starts[ordinal + 1];
      at < end && table[state + VERDICT] !== ACCEPTS_ALL;
      at++
    ) {
      let next = table[state + columns[letters[at]]];
      if (next === UNKNOWN) {
        next = dfa.expand(state, letters[at]);
        table = dfa.table;
      }
      if (next === DEAD) return false;
      state = next;
    }
    return table[state + VERDICT] !== 0;
  }
}
