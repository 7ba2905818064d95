import { sortFew } from "@termata/automaton/support";
import { firstPositionOf, type Postings } from "@termata/index/internal";
import type { Meter } from "./meter.js";
import { withPair } from "./term-pairs.js";
import { TermPostings } from "./term-postings.js";
import type { Workspace } from "./workspace.js";

/** What to look for, beside the terms. */
export interface PhraseShape {
  /** Where in the phrase each term stands. */
  readonly offsets: readonly number[];
  readonly slop: number;
}

/** Finds a phrase among the positions of its terms. */
export interface PhraseFinder {
  /** The distinct terms. */
  readonly rarestFirst: readonly TermPostings[];
  /** Those of `docs`, which have all the terms, that have the phrase. */
  select(docs: Int32Array): Int32Array;
  /**
   * How often the phrase occurs in `doc`. A match that is `d` moves away counts `1 / (1 + d)`.
   * The positions of the matching tokens are added to `matched`.
   */
  frequencyIn(doc: number, matched?: Set<number>): number;
}

/** Finding where a term's positions are in a document costs about this many steps. */
const LOOKUP_STEPS = 8;

/** A term with its first place in the phrase, and how many of its tokens a match needs. */
interface DistinctTerm {
  readonly term: TermPostings;
  place: number;
  need: number;
}

/** Finds a phrase, exact or sloppy, as Lucene does. */
export class PhraseMatcher implements PhraseFinder {
  readonly rarestFirst: readonly TermPostings[];
  readonly #postings: Postings;
  readonly #offsets: readonly number[];
  readonly #slop: number;
  readonly #space: Workspace;
  readonly #meter: Meter;
  /** The rarest first. */
  readonly #distinct: readonly DistinctTerm[];
  /** For each place in the phrase, the next that repeats its term, or -1. */
  readonly #nextRepeat: number[];
  /** For each place in the phrase: the index of its current position, and the end of its positions. */
  readonly #at: number[];
  readonly #ends: number[];

  constructor({ offsets, slop }: PhraseShape, postings: Postings, ordinals: readonly number[], space: Workspace) {
    this.#postings = postings;
    this.#offsets = offsets;
    this.#slop = slop;
    this.#space = space;
    this.#meter = space.meter;
    this.#at = ordinals.slice();
    this.#ends = ordinals.slice();
    this.#nextRepeat = ordinals.slice();
    const byOrdinal = new Map<number, DistinctTerm>();
    const distinct: DistinctTerm[] = [];
    for (let place = ordinals.length - 1; place >= 0; place--) {
      const later = byOrdinal.get(ordinals[place]);
      this.#nextRepeat[place] = later?.place ?? -1;
      if (later) {
        // Two places take two tokens, unless an exact phrase has them at one offset.
        if (slop > 0 || offsets[later.place] > offsets[place]) later.need++;
        later.place = place;
      } else {
        distinct.push({ term: new TermPostings(postings, ordinals[place]), place, need: 1 });
        byOrdinal.set(ordinals[place], distinct[distinct.length - 1]);
      }
    }
    this.#distinct = sortFew(distinct, (a, b) => a.term.size < b.term.size);
    this.rarestFirst = distinct.map(({ term }) => term);
  }

  select(docs: Int32Array): Int32Array {
    const offsets = this.#offsets;
    let left = docs;
    if (this.#slop === 0 && this.#distinct.length > 1) {
      // The two rarest terms rule out nearly all, and are the whole of most phrases.
      const [a, b] = this.#distinct;
      left = withPair(docs, a.term, b.term, offsets[b.place] - offsets[a.place], this.#space);
      if (offsets.length === 2) return left;
    }
    const kept = this.#space.scratch.ints(left.length);
    let count = 0;
    for (let i = 0; i < left.length; i++) if (this.frequencyIn(left[i]) > 0) kept[count++] = left[i];
    return kept.subarray(0, count);
  }

  frequencyIn(doc: number, matched?: Set<number>): number {
    if (!this.#moveTo(doc)) return 0;
    return this.#slop === 0 ? this.#countExact(matched) : this.#countSloppy(matched);
  }

  /** Puts each place on its first position in `doc`, and says whether there are tokens enough for a match. */
  #moveTo(doc: number): boolean {
    const postings = this.#postings;
    const terms = this.#distinct;
    let steps = LOOKUP_STEPS;
    let i = 0;
    for (; i < terms.length; i++) {
      const posting = terms[i].term.find(doc);
      if (posting < 0 || postings.frequencies[posting] < terms[i].need) break;
      const first = firstPositionOf(postings, posting);
      for (let place = terms[i].place; place >= 0; place = this.#nextRepeat[place]) {
        this.#at[place] = first;
        this.#ends[place] = first + postings.frequencies[posting];
        steps += LOOKUP_STEPS;
      }
    }
    this.#meter.spend(steps);
    return i === terms.length;
  }

  #countExact(matched: Set<number> | undefined): number {
    const { positions } = this.#postings;
    const offsets = this.#offsets;
    const at = this.#at;
    const ends = this.#ends;
    let count = 0;
    for (; at[0] < ends[0]; at[0]++) {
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
