import {
  BLOCK_BITS,
  GROUP_BITS,
  hasBit,
  type Inversion,
  type Postings,
  peakBetween,
  readableTerm,
} from "@termata/index/internal";
import { type Bm25, ROUNDING_ERROR } from "./bm25.js";
import type { DocSet } from "./doc-set.js";
import { highPeak } from "./high-peak.js";
import {
  type Companions,
  type Contest,
  type Evidence,
  lackedBy,
  NO_MATCH,
  type Scorer,
  type Subject,
} from "./scorer.js";
import { intersect } from "./set-algebra.js";
import { TermPostings } from "./term-postings.js";
import type { Workspace } from "./workspace.js";

/** Scoring a document by the whole query costs about as much as passing over this many postings. */
const POSTINGS_A_SCORE = 32;

/** The documents of one term, scored by BM25. */
export class TermScorer implements Scorer {
  readonly cost: number;
  readonly term: TermPostings;
  readonly bm25: Bm25;
  readonly #inversion: Inversion;
  readonly #space: Workspace;
  #maxScore = -1;

  constructor(inversion: Inversion, postings: Postings, ordinal: number, bm25: Bm25, space: Workspace) {
    this.term = new TermPostings(postings, ordinal);
    this.bm25 = bm25;
    this.cost = this.term.size;
    this.#inversion = inversion;
    this.#space = space;
  }

  get maxScore(): number {
    if (this.#maxScore < 0) {
      const { postings, start, end } = this.term;
      this.#maxScore = this.bm25.bound(
        peakBetween(postings.peaks, start, end) * this.bm25.statistics.peakScale(postings),
      );
    }
    return this.#maxScore;
  }

  matches(among: DocSet | undefined): DocSet {
    return intersect(this.term.docSet(), among, this.#space);
  }

  scoreOf(doc: number): number {
    const { frequencies, lengths } = this.term.postings;
    const posting = this.term.find(doc);
    return posting < 0 ? NO_MATCH : this.bm25.score(frequencies[posting], lengths[doc]);
  }

  documents(): DocSet {
    return this.term.docSet();
  }

  propose(contest: Contest, rest: number, companions?: Companions): void {
    if (POSTINGS_A_SCORE * contest.matches.size < this.cost) {
      contest.offerAll();
      return;
    }
    // The highest peaks first, so that the threshold is near its end before the rest is read.
    const { postings, start, end } = this.term;
    const high = contest.room > 0 ? highPeak(postings.peaks, start, end, contest.room) : 0;
    if (high > 0) this.#sweep(contest, high, rest, undefined);
    this.#sweep(contest, 0, rest, companions);
  }

  /** Passes over each group and block whose peak is too low to win, or below `lowestPeak`, and reads the others. */
  #sweep(contest: Contest, lowestPeak: number, rest: number, companions: Companions | undefined): void {
    const { bm25 } = this;
    const { postings, start, end } = this.term;
    const { docs, peaks } = postings;
    const { blocks, groups } = peaks;
    const scale = bm25.statistics.peakScale(postings);
    let least = Math.max(lowestPeak, bm25.leastImpact(contest.threshold - rest) / scale);
    for (let at = start; at < end; ) {
      if (groups[at >>> GROUP_BITS] < least) {
        at = nextStretch(at, GROUP_BITS);
        continue;
      }
      for (
        const groupEnd = Math.min(nextStretch(at, GROUP_BITS), end);
        at < groupEnd;
        at = nextStretch(at, BLOCK_BITS)
      ) {
        const peak = blocks[at >>> BLOCK_BITS];
        if (peak < least) continue;
        const bound = bm25.bound(peak * scale);
        if (!contest.canWin(bound + rest, docs[at])) continue;
        this.#readBlock(contest, at, bound, lowestPeak, rest, companions);
        least = Math.max(lowestPeak, bm25.leastImpact(contest.threshold - rest) / scale);
      }
    }
  }

  /** Offers the postings from `first` to the end of its block that could win. None scores more than `bound`. */
  #readBlock(
    contest: Contest,
    first: number,
    bound: number,
    lowestImpact: number,
    rest: number,
    companions: Companions | undefined,
  ): void {
    const { bm25, term } = this;
    const { docs, frequencies, lengths } = term.postings;
    const { inverseNorms } = bm25.statistics;
    const { waiting } = contest;
    const end = Math.min(nextStretch(first, BLOCK_BITS), term.end);
    let { threshold } = contest;
    const least = Math.max(lowestImpact * (1 - ROUNDING_ERROR), bm25.leastImpact(threshold - rest));
    this.#space.meter.spend(end - first);
    for (let at = first; at < end; at++) {
      const doc = docs[at];
      const gain = companions ? rest - lackedBy(doc, companions) : rest;
      if (bound + gain < threshold || !hasBit(waiting, doc)) continue;
      const impact = frequencies[at] * inverseNorms[lengths[doc]];
      if (impact < least || bm25.bound(impact) + gain < threshold) continue;
      term.expect(at);
      contest.offer(doc);
      ({ threshold } = contest);
    }
  }

  explain({ doc, tokens }: Subject): Evidence | undefined {
    const posting = this.term.find(doc);
    if (posting < 0) return undefined;
    const { dictionary, frequencies, lengths } = this.term.postings;
    const inversion = this.#inversion;
    const term = dictionary.termAt(this.term.ordinal);
    const marks = { inversion, tokens: tokens(inversion).filter((token) => token.term === term) };
    const subject = `${inversion.field}:${readableTerm(inversion, term)}`;
    return this.bm25.explain(subject, frequencies[posting], lengths[doc], marks);
  }
}

/** The first posting of the next block or group. */
function nextStretch(posting: number, bits: number): number {
  return ((posting >> bits) + 1) << bits;
}
