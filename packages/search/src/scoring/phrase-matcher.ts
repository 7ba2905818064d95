import { firstPositionOf, type Postings } from "@termata/index/internal";
import type { Meter } from "./meter.js";
import { TermPostings } from "./term-postings.js";

/** What to look for, beside the terms. */
export interface PhraseShape {
  /** Where in the phrase each term stands. */
  readonly offsets: readonly number[];
  readonly slop: number;
}

/** Finding where a term's positions are in a document costs about this many steps. */
const LOOKUP_STEPS = 8;

const ALL_MATCHES = 2 ** 30 - 1;

/** Finds a phrase among the positions of its terms in one document. */
export class PhraseMatcher {
  /** The distinct terms. */
  readonly rarestFirst: readonly TermPostings[];
  readonly #postings: Postings;
  readonly #offsets: readonly number[];
  readonly #slop: number;
  readonly #meter: Meter;
  /** For each distinct term: its first place in the phrase, and how many tokens a match needs of it. */
  readonly #firstPlaces: number[];
  readonly #needs: number[];
  /** For each place in the phrase, the next that repeats its term, or -1. */
  readonly #nextRepeat: number[];
  /** For each place in the phrase: the index of its current position, and the end of its positions. */
  readonly #at: number[];
  readonly #ends: number[];

  constructor({ offsets, slop }: PhraseShape, postings: Postings, ordinals: readonly number[], meter: Meter) {
    this.#postings = postings;
    this.#offsets = offsets;
    this.#slop = slop;
    this.#meter = meter;
    this.#at = ordinals.slice();
    this.#ends = ordinals.slice();
    this.#nextRepeat = ordinals.slice();
    const terms = new Map<number, { place: number; need: number }>();
    for (let place = ordinals.length - 1; place >= 0; place--) {
      const later = terms.get(ordinals[place]);
      this.#nextRepeat[place] = later?.place ?? -1;
      // Two places take two tokens, unless an exact phrase has them at one offset.
      const isShared = later && slop === 0 && offsets[later.place] === offsets[place];
      terms.set(ordinals[place], { place, need: (later?.need ?? 0) + (isShared ? 0 : 1) });
    }
    const distinct = Array.from(terms, ([ordinal, { place, need }]) => ({
      term: new TermPostings(postings, ordinal),
      place,
      need,
    })).sort((a, b) => a.term.size - b.term.size);
    this.rarestFirst = distinct.map(({ term }) => term);
    this.#firstPlaces = distinct.map(({ place }) => place);
    this.#needs = distinct.map(({ need }) => need);
  }

  /** Whether `doc` has the phrase. */
  occursIn(doc: number): boolean {
    return this.#moveTo(doc) && (this.#slop === 0 ? this.#countExact(1, undefined) : this.#countSloppy(undefined)) > 0;
  }

  /**
   * How often the phrase occurs in `doc`. A match that is `d` moves away counts `1 / (1 + d)`.
   * The positions of the matching tokens are added to `matched`.
   */
  frequencyIn(doc: number, matched?: Set<number>): number {
    if (!this.#moveTo(doc)) return 0;
    return this.#slop === 0 ? this.#countExact(ALL_MATCHES, matched) : this.#countSloppy(matched);
  }

  /** Puts each place on its first position in `doc`, and says whether there are tokens enough for a match. */
  #moveTo(doc: number): boolean {
    const postings = this.#postings;
    const terms = this.rarestFirst;
    let steps = LOOKUP_STEPS;
    let i = 0;
    for (; i < terms.length; i++) {
      const posting = terms[i].find(doc);
      if (posting < 0 || postings.frequencies[posting] < this.#needs[i]) break;
      const first = firstPositionOf(postings, posting);
      for (let place = this.#firstPlaces[i]; place >= 0; place = this.#nextRepeat[place]) {
        this.#at[place] = first;
        this.#ends[place] = first + postings.frequencies[posting];
        steps += LOOKUP_STEPS;
      }
    }
    this.#meter.spend(steps);
    return i === terms.length;
  }

  #countExact(most: number, matched: Set<number> | undefined): number {
    const { positions } = this.#postings;
    const offsets = this.#offsets;
    const at = this.#at;
    const ends = this.#ends;
    let count = 0;
    for (; at[0] < ends[0] && count < most; at[0]++) {
      const start = positions[at[0]] - offsets[0];
      let i = 1;
      for (; i < offsets.length; i++) {
        while (positions[at[i]] - offsets[i] < start) if (++at[i] === ends[i]) return count;
        if (positions[at[i]] - offsets[i] > start) break;
      }
      this.#meter.spend(i);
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
      this.#meter.spend(4 * offsets.length);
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
