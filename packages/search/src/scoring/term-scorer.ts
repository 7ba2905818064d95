import {
  BLOCK_BITS,
  hasBit,
  type Inversion,
  type Postings,
  peakBetween,
  readableTerm,
  skipLowPeaks,
} from "@termata/index/internal";
import { type Bm25, ROUNDING_ERROR } from "./bm25.js";
import type { Companions } from "./companions.js";
import type { DocSet } from "./doc-set.js";
import { highImpact } from "./high-impact.js";
import { type Contest, type Evidence, NO_MATCH, POSTINGS_A_SCORE, type Scorer, type Subject } from "./scorer.js";
import { intersect } from "./set-algebra.js";
import { TermPostings } from "./term-postings.js";
import type { Workspace } from "./workspace.js";

/** Some of the highest impacts may be of removed documents, so this many times as many are tried first. */
const SPARE_FOR_REMOVED = 1.3;

/** The documents of one term, scored by BM25. */
export class TermScorer implements Scorer {
  readonly cost: number;
  readonly term: TermPostings;
  readonly bm25: Bm25;
  readonly #inversion: Inversion;
  readonly #space: Workspace;
  #maxScore = -1;

  constructor(inversion: Inversion, postings: Postings, ordinal: number, bm25: Bm25, space: Workspace) {
    this.term = new TermPostings(postings, ordinal, space.removedByTerm[inversion.slot]);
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

  get isLevel(): boolean {
    return this.#inversion.type !== "text";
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
    const { bm25, term } = this;
    const { room } = contest;
    if (room === 0 && !contest.canWin(this.maxScore + rest, 0)) return;
    const eligible = contest.matches === term.docSet() ? undefined : contest.eligible;
    // The highest impacts first, so that the threshold is near its end before the rest is read, if it has to be.
    const wanted = this.#space.removed ? Math.ceil(SPARE_FOR_REMOVED * room) : room;
    const high = room > 0 ? highImpact(term, bm25.statistics.inverseNorms, eligible, wanted) : 0;
    if (high > 0) {
      const lowest = Math.min(bm25.leastImpact(bm25.bound(high) * (1 - 2 * ROUNDING_ERROR)), high);
      this.#sweep(contest, eligible, lowest, rest, companions);
      if (bm25.leastImpact(contest.threshold - rest) >= lowest) return;
    }
    this.#sweep(contest, eligible, 0, rest, companions);
  }

  /** Offers the postings that could win, of those with the `lowest` impact or more. Peaks rule out most of them unread. */
  #sweep(
    contest: Contest,
    eligible: Int32Array | undefined,
    lowest: number,
    rest: number,
    companions: Companions | undefined,
  ): void {
    const { bm25, term } = this;
    const { postings, start, end } = term;
    const { docs, frequencies, lengths, peaks } = postings;
    const { inverseNorms } = bm25.statistics;
    const scale = bm25.statistics.peakScale(postings);
    let { threshold } = contest;
    let least = Math.max(lowest, bm25.leastImpact(threshold - rest));
    // Just above a peak that could at most tie with an earlier document. As documents ascend, it never can do better.
    let unbeaten = 0;

    for (let at = start; at < end; ) {
      at = skipLowPeaks(peaks, at, end, Math.max(least / scale, unbeaten));
      if (at === end) return;
      const peak = peaks.blocks[at >> BLOCK_BITS];
      const blockEnd = Math.min(((at >> BLOCK_BITS) + 1) << BLOCK_BITS, end);
      const bound = bm25.bound(peak * scale);
      if (!contest.canWin(bound + rest, docs[at])) {
        unbeaten = peak * (1 + Number.EPSILON);
        at = blockEnd;
        continue;
      }
      this.#space.meter.spend(blockEnd - at);
      for (; at < blockEnd; at++) {
        const doc = docs[at];
        if (eligible && !hasBit(eligible, doc)) continue;
        if (least > 0 && frequencies[at] * inverseNorms[lengths[doc]] < least) continue;
        if (companions) {
          const gain = rest - companions.lackedBy(doc);
          if (bound + gain < threshold) continue;
          if (!companions.canGive(doc, bm25.score(frequencies[at], lengths[doc]) + gain - threshold)) continue;
        }
        term.expect(at);
        contest.offer(doc);
        if (contest.threshold === threshold) continue;
        ({ threshold } = contest);
        least = Math.max(lowest, bm25.leastImpact(threshold - rest));
      }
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
