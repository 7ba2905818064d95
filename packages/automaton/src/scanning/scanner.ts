import { DIRECT_CODE_POINTS } from "../core/step-table.js";
import type { DfaState } from "../dfa/dfa-state.js";
import type { Stretch } from "./scout.js";
import { type Shortcuts, shortcutsOf } from "./shortcuts.js";
import { SHORT_OVERRUN, Trails } from "./trails.js";

/** `text.slice(start, end)` matched the rule with this result. */
export interface DfaMatch<T> {
  readonly start: number;
  readonly end: number;
  readonly result: T;
}

/** Tokens follow one another closely, so the next is looked for this near before any search begins. */
const SHORT_GAP = 4;
/** Asking for the next opening takes about as long as a scout takes to read this many units. */
const UNITS_PER_OPENING = 16;

/** Runs a DFA over one text, from left to right. */
export class Scanner<T> {
  readonly #start: DfaState<T>;
  readonly #text: string;
  readonly #shortcuts: Shortcuts<T> | undefined;
  /**
   * Where the last attempt by table stopped that read far in vain. Attempts that begin before there go by states and
   * leave trails, so no stretch of text is read far in vain by table twice.
   */
  #overrunEnd = 0;
  #trails: Trails | undefined;
  /**
   * What openings have gained so far, with some credit to begin. Where they are too dense to pay, the scout takes over.
   */
  #unitsSaved = 16 * UNITS_PER_OPENING;

  constructor(start: DfaState<T>, text: string) {
    this.#start = start;
    this.#text = text;
    this.#shortcuts = shortcutsOf(start);
  }

  /** Whether openings are so few, and have been so far apart, that they are the quickest way through the text. */
  get gainsByOpenings(): boolean {
    return this.#shortcuts?.openings?.areFew === true && this.#unitsSaved >= 0;
  }

  /** The first match from `from` on, which must not be before the end of the last one. */
  find(from: number): DfaMatch<T> | undefined {
    const text = this.#text;
    const shortcuts = this.#shortcuts;
    // A match that follows a short gap is found without an opening, and shows as well that they are dense.
    if (this.#unitsSaved >= 0) this.#unitsSaved -= UNITS_PER_OPENING;
    let at = shortcuts ? this.#skipGap(from, shortcuts) : from;
    for (let end = shortcuts ? Math.min(at + 1, text.length) : text.length; ; ) {
      while (at < end) {
        const match = this.matchAt(at);
        if (match) return match;
        at += text.charCodeAt(at) >= 0xd800 && (text.codePointAt(at) as number) > 0xffff ? 2 : 1;
      }
      const stretch = shortcuts && this.#nextStretch(at, shortcuts);
      if (!stretch) return undefined;
      at = stretch.first;
      end = stretch.end;
    }
  }

  /** The longest non-empty match that begins at `start`, which must not be before the end of the last one. */
  matchAt(start: number): DfaMatch<T> | undefined {
    const shortcuts = this.#shortcuts;
    if (!shortcuts || start < this.#overrunEnd) return this.#matchByStates(start);
    return this.#matchByTable(start, shortcuts);
  }

  /** Passes a few units from `from` on with which no match begins. */
  #skipGap(from: number, { table: { cells, directColumns }, startRow }: Shortcuts<T>): number {
    const text = this.#text;
    let at = from;
    for (const end = Math.min(from + SHORT_GAP, text.length); at < end; at++) {
      const unit = text.charCodeAt(at);
      if (unit >= DIRECT_CODE_POINTS || cells[startRow + directColumns[unit]] >= 0) break;
    }
    return at;
  }

  /** The next indices from `from` on at which a match may begin. */
  #nextStretch(from: number, { openings, scout }: Shortcuts<T>): Stretch | undefined {
    if (!openings || this.#unitsSaved < 0) return scout.next(this.#text, from);
    const first = openings.next(this.#text, from);
    this.#unitsSaved += first - from - UNITS_PER_OPENING;
    return first < 0 ? undefined : { first, end: first + 1 };
  }

  #matchByTable(start: number, { table, startRow, results }: Shortcuts<T>): DfaMatch<T> | undefined {
    const text = this.#text;
    const { length } = text;
    const { cells, directColumns } = table;
    let accepted = 0;
    let end = start;
    let at = start;
    for (let row = startRow; ; ) {
      // Most letters of a token leave the state as it is, and take this loop.
      let unit = 0;
      for (; at < length; at++) {
        unit = text.charCodeAt(at);
        if (unit >= DIRECT_CODE_POINTS || cells[row + directColumns[unit]] !== row) break;
      }
      if (cells[row] !== 0 && at > start) {
        accepted = cells[row];
        end = at;
      }
      if (at === length) break;
      const codePoint = unit < DIRECT_CODE_POINTS ? unit : (text.codePointAt(at) as number);
      row = cells[row + table.columnOf(codePoint)];
      if (row < 0) break;
      at += codePoint > 0xffff ? 2 : 1;
    }
    if (at - end > SHORT_OVERRUN) this.#overrunEnd = at;
    return accepted === 0 ? undefined : { start, end, result: results[accepted] as T };
  }

  #matchByStates(start: number): DfaMatch<T> | undefined {
    const text = this.#text;
    this.#trails ??= new Trails(text.length);
    let result: T | undefined;
    let end = start;
    let state: DfaState<T> | undefined = this.#start;
    for (let at = start; at < text.length; ) {
      const codePoint = text.codePointAt(at) as number;
      state = state.next(codePoint);
      if (!state) break;
      const before = at;
      at += codePoint > 0xffff ? 2 : 1;
      if (state.match !== undefined) {
        result = state.match;
        end = at;
      } else if (this.#trails.isRepeat(before, at, state, at - end)) {
        break;
      }
    }
    return result === undefined ? undefined : { start, end, result };
  }
}
