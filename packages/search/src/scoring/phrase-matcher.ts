import { firstPositionOf, type Postings } from "@termata/index/internal";
import type { PostingsCursor } from "./postings-cursor.js";

/** What to look for, beside the terms. */
export interface PhraseShape {
  /** Where in the phrase each term stands. */
  readonly offsets: readonly number[];
  readonly slop: number;
  readonly interrupt: (() => void) | undefined;
}

/** Finds a phrase among the positions of its terms in one document. */
export class PhraseMatcher {
  readonly #postings: Postings;
  readonly #offsets: readonly number[];
  readonly #slop: number;
  readonly #interrupt: (() => void) | undefined;
  /** For each term of the phrase, the next place that repeats it, or -1. Two places may not take one token. */
  readonly #nextRepeat: number[];
  /** For each term of the phrase: the index of its current position, and the end of its positions. */
  readonly #at: number[];
  readonly #ends: number[];

  constructor({ offsets, slop, interrupt }: PhraseShape, postings: Postings, ordinals: readonly number[]) {
    this.#interrupt = interrupt;
    this.#postings = postings;
    this.#offsets = offsets;
    this.#slop = slop;
    this.#nextRepeat = slop === 0 ? [] : ordinals.map((ordinal, i) => ordinals.indexOf(ordinal, i + 1));
    this.#at = ordinals.slice();
    this.#ends = ordinals.slice();
  }

  /**
   * How often the phrase occurs in the document that all `cursors` are on. A match that is `d` moves away counts
   * `1 / (1 + d)`. The positions of the matching tokens are added to `matched`.
   */
  frequency(cursors: readonly PostingsCursor[], matched?: Set<number>): number {
    const postings = this.#postings;
    for (let i = 0; i < cursors.length; i++) {
      this.#at[i] = firstPositionOf(postings, cursors[i].at);
      this.#ends[i] = this.#at[i] + postings.frequencies[cursors[i].at];
    }
    return this.#slop === 0 ? this.#countExact(matched) : this.#countSloppy(matched);
  }

  #countExact(matched: Set<number> | undefined): number {
    const { positions } = this.#postings;
    const offsets = this.#offsets;
    const at = this.#at;
    const ends = this.#ends;
    let count = 0;
    for (; at[0] < ends[0]; at[0]++) {
      this.#interrupt?.();
      const start = positions[at[0]] - offsets[0];
      let i = 1;
      for (; i < offsets.length; i++) {
        while (positions[at[i]] - offsets[i] < start) if (++at[i] === ends[i]) return count;
        if (positions[at[i]] - offsets[i] > start) break;
      }
      if (i < offsets.length) continue;
      count++;
      this.#note(matched);
    }
    return count;
  }

  /** Each term implies a start for the phrase, and the spread of those is the distance. The earliest always moves on. */
  #countSloppy(matched: Set<number> | undefined): number {
    const { positions } = this.#postings;
    const offsets = this.#offsets;
    const at = this.#at;
    const startOf = (i: number): number => positions[at[i]] - offsets[i];
    for (let i = 0; i < offsets.length; i++) if (!this.#keepRepeatsApart(i)) return 0;

    let frequency = 0;
    for (let hasMore = true; hasMore; ) {
      this.#interrupt?.();
      let earliest = 0;
      let latest = -Infinity;
      let runnerUp = Infinity;
      for (let i = 0; i < offsets.length; i++) {
        if (startOf(i) < startOf(earliest)) earliest = i;
        latest = Math.max(latest, startOf(i));
      }
      for (let i = 0; i < offsets.length; i++) if (i !== earliest) runnerUp = Math.min(runnerUp, startOf(i));
      // While the same term stays the earliest, the match only tightens, and counts once.
      const repeat = this.#nextRepeat[earliest];
      const end = repeat < 0 ? this.#ends[earliest] : at[repeat];
      while (at[earliest] + 1 < end && positions[at[earliest] + 1] - offsets[earliest] <= runnerUp) at[earliest]++;

      const distance = latest - startOf(earliest);
      if (distance <= this.#slop) {
        frequency = Math.fround(frequency + Math.fround(1 / (1 + distance)));
        this.#note(matched);
      }
      hasMore = ++at[earliest] < this.#ends[earliest] && this.#keepRepeatsApart(earliest);
    }
    return frequency;
  }

  /** Moves the repeats of a term past it, and says whether there were tokens enough. */
  #keepRepeatsApart(first: number): boolean {
    const at = this.#at;
    for (
      let i = first, next = this.#nextRepeat[i];
      next >= 0 && at[next] <= at[i];
      i = next, next = this.#nextRepeat[i]
    ) {
      at[next] = at[i] + 1;
      if (at[next] >= this.#ends[next]) return false;
    }
    return true;
  }

  #note(matched: Set<number> | undefined): void {
    if (matched) for (const index of this.#at) matched.add(this.#postings.positions[index]);
  }
}
