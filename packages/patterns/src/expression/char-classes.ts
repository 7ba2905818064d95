import { type Budget, type CharRange, type CharSet, toCharSet } from "@termata/automaton/internal";
import { MAX_CODE_POINT } from "@termata/automaton/support";

/** Every code point. */
export const ANY_CHAR: CharSet = [[0, MAX_CODE_POINT]];

/** `\d` */
export const DIGITS: CharSet = [[0x30, 0x39]];

/** `\w` */
export const WORD_CHARS: CharSet = [
  [0x30, 0x39],
  [0x41, 0x5a],
  [0x5f, 0x5f],
  [0x61, 0x7a],
];

/** `\s` in Lucene's syntax: tab, line feed, vertical tab, form feed, carriage return and space. */
export const ASCII_SPACES: CharSet = [
  [0x09, 0x0d],
  [0x20, 0x20],
];

/** Asking the runtime about a class takes about as long as this much work on automata. */
const WORK_OF_A_SCAN = 50_000;

const scanned = new Map<string, CharSet>();

/** Reads the classes of one pattern from the runtime's own regexps, so that no Unicode table ships with the package. */
export class RuntimeClasses {
  readonly #budget: Budget;
  readonly #used: string[] = [];

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  /** The code points of an escape such as `\p{Lu}` or `\s`. Throws a `SyntaxError` if JavaScript does not know it. */
  get(source: string): CharSet {
    if (!this.#used.includes(source)) {
      this.#budget.spend(WORK_OF_A_SCAN);
      this.#used.push(source);
    }
    const set = scanned.get(source) ?? scan(new RegExp(`${source}+`, "gu"));
    scanned.set(source, set);
    return set;
  }
}

const PLANE = 0x10000;
/** Small enough to keep high and low surrogates from pairing up. */
const BLOCK = 0x400;

function scan(runs: RegExp): CharSet {
  const ranges: CharRange[] = [];
  const block = new Array<number>(BLOCK).fill(0);
  for (let first = 0; first <= MAX_CODE_POINT; first += BLOCK) {
    // Most planes are unassigned or private from end to end, and have one answer up to their last block.
    const char = String.fromCodePoint(first);
    if (first % PLANE === 0 && /(?!\p{DI})[\p{Cn}\p{Co}]/u.test(char)) {
      if (char.search(runs) === 0) ranges.push([first, first + PLANE - BLOCK - 1]);
      first += PLANE - BLOCK;
    }
    for (let i = 0; i < BLOCK; i++) block[i] = first + i;
    for (const [run] of String.fromCodePoint(...block).matchAll(runs)) {
      const min = run.codePointAt(0) as number;
      ranges.push([min, min + run.length / (min >= PLANE ? 2 : 1) - 1]);
    }
  }
  return toCharSet(ranges);
}
