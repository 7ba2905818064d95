import type { DfaState } from "../dfa/dfa-state.js";
import { IntList } from "../support/ints.js";
import { BLOCK_LENGTH, block, readBlock } from "./block.js";
import { scoutBlock } from "./lanes.js";
import { type DfaMatch, Scanner } from "./scanner.js";
import { type Shortcuts, shortcutsOf } from "./shortcuts.js";
import { SHORT_OVERRUN } from "./trails.js";

/** A caller may want only the next match, so the first few that lie this near are not worth a block. */
const FIRST_MATCHES = 8;
const NEAR = 256;
/** So much is left to the `Scanner` after a block that was read mostly in vain, which keeps that waste small. */
const PAUSE = 8 * BLOCK_LENGTH;
/** With more matches than this in a block, trying every index is quicker than scouting first. */
const DENSE = BLOCK_LENGTH / 12;

/** A match takes three numbers: its start, its end and its state's `accept`. */
const MATCH = 3;

/** The loops read a constant of their own module faster than an import. */
const characters = block;
/** The first index and the end of each stretch of `block` that is to be tried. */
const stretches = /* @__PURE__ */ new IntList();

/** What gives the matches in one text, from left to right. */
export type MatchFinder<T> = Pick<Scanner<T>, "find">;

/** The quickest way to the matches in `text` from `from` on. */
export function finderFor<T>(start: DfaState<T>, text: string, from: number): MatchFinder<T> {
  const scanner = new Scanner(start, text);
  const shortcuts = text.length - from >= 2 * BLOCK_LENGTH && shortcutsOf(start);
  return shortcuts ? new BlockScanner(scanner, shortcuts, text) : scanner;
}

/**
 * Finds the matches of a long text a block at a time, in loops that know only the common case. What they get stuck at,
 * such as a letter that is not ASCII or an attempt that reads far, is left to a `Scanner`.
 */
class BlockScanner<T> {
  readonly #scanner: Scanner<T>;
  readonly #shortcuts: Shortcuts<T>;
  readonly #text: string;
  /** Every match that begins before this has been found. */
  #scanned = 0;
  #pauseEnd = 0;
  #firstMatchesLeft = FIRST_MATCHES;
  /** The matches of the last block, and how many of their numbers have been given out. */
  readonly #found = new IntList();
  #taken = 0;

  constructor(scanner: Scanner<T>, shortcuts: Shortcuts<T>, text: string) {
    this.#scanner = scanner;
    this.#shortcuts = shortcuts;
    this.#text = text;
  }

  /** The first match from `from` on, which must be the end of the last one. */
  find(from: number): DfaMatch<T> | undefined {
    if (this.#taken === this.#found.length && (from < this.#pauseEnd || !this.#refill(from)))
      return this.#scanner.find(Math.max(from, this.#scanned));
    const { values } = this.#found;
    const taken = this.#taken;
    this.#taken += MATCH;
    return { start: values[taken], end: values[taken + 1], result: this.#shortcuts.results[values[taken + 2]] as T };
  }

  /** Scans blocks until one has a match. Returns `false` where the next match is the `Scanner`'s to find. */
  #refill(from: number): boolean {
    const found = this.#found;
    this.#scanned = Math.max(from, this.#scanned);
    if (this.#scanner.gainsByOpenings || this.#isFirstAndNear()) return false;
    let isDense = found.length > MATCH * DENSE;
    this.#taken = found.length = 0;
    while (found.length === 0 && this.#scanned >= this.#pauseEnd) {
      const done = readBlock(this.#text, this.#scanned) ? this.#scanBlock(isDense) : 0;
      this.#scanned += done;
      if (2 * done < BLOCK_LENGTH) this.#pauseEnd = this.#scanned + PAUSE;
      isDense = false;
    }
    return found.length > 0;
  }

  #isFirstAndNear(): boolean {
    if (this.#firstMatchesLeft === 0) return false;
    this.#firstMatchesLeft--;
    return this.#shortcuts.scout.next(this.#text.slice(this.#scanned, this.#scanned + NEAR), 0) !== undefined;
  }

  /** Notes the matches in `block`, and returns how many of its characters it got through. */
  #scanBlock(isDense: boolean): number {
    stretches.length = 0;
    if (!isDense) return this.#attempt(scoutBlock(this.#shortcuts, stretches));
    stretches.push(0);
    stretches.push(BLOCK_LENGTH);
    return this.#attempt(BLOCK_LENGTH);
  }

  /** Tries each index of `stretches`, which have all that may match before `scouted`. Returns how far it got. */
  #attempt(scouted: number): number {
    const { startRow, table } = this.#shortcuts;
    const { cells, directColumns: columns } = table;
    const found = this.#found;
    const offset = this.#scanned;
    let start = 0;
    for (let i = 0; i < stretches.length; i += 2) {
      start = Math.max(start, stretches.values[i]);
      for (const last = stretches.values[i + 1]; start < last; ) {
        let row = cells[startRow + columns[characters[start]]];
        if (row < 0) {
          start++;
          continue;
        }
        let accepted = 0;
        let end = start;
        let at = start + 1;
        for (; ; at++) {
          let next = row;
          // Most letters of a token leave the state as it is, and take this loop.
          for (; at < BLOCK_LENGTH; at++) {
            next = cells[row + columns[characters[at]]];
            if (next !== row) break;
          }
          if (cells[row] !== 0) {
            accepted = cells[row];
            end = at;
          }
          if (next < 0 || at === BLOCK_LENGTH) break;
          row = next;
        }
        // The match may go on past the block, or more attempts like this one could take quadratic time.
        if (at === BLOCK_LENGTH || at - end > SHORT_OVERRUN) return start;
        if (accepted === 0) {
          start++;
          continue;
        }
        found.push3(offset + start, offset + end, accepted);
        start = end;
      }
    }
    return Math.max(start, scouted);
  }
}
