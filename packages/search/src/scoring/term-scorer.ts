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
import type { Companions } from "./companions.js";
import type { DocSet } from "./doc-set.js";
import { highImpact } from "./high-impact.js";
import { type Contest, type Evidence, NO_MATCH, type Scorer, type Subject } from "./scorer.js";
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
    // The highest impacts first, so that the threshold is near its end before the rest is read.
    const { room } = contest;
    if (room === 0 && !contest.canWin(this.maxScore + rest, 0)) return;
    const high = room > 0 ? highImpact(this.term, this.bm25.statistics.inverseNorms, contest.waiting, room) : 0;
    if (high > 0) this.#sweep(contest, high * (1 - ROUNDING_ERROR), rest, undefined);
    this.#sweep(contest, 0, rest, companions);
  }

  /** Offers the postings that could win, of those with the `lowest` impact or more. Peaks rule out most of them unread. */
  #sweep(contest: Contest, lowest: number, rest: number, companions: Companions | undefined): void {
    const { bm25, term } = this;
    const { postings, start, end } = term;
    const { docs, frequencies, lengths } = postings;
    const { blocks, groups } = postings.peaks;
    const { inverseNorms } = bm25.statistics;
    const { waiting } = contest;
    const scale = bm25.statistics.peakScale(postings);
    let { threshold } = contest;
    let least = Math.max(lowest, bm25.leastImpact(threshold - rest));
    // A peak that could at most tie with an earlier document. As documents ascend, it never can do better.
    let beaten = 0;

    for (let at = start; at < end; ) {
      const groupPeak = groups[at >>> GROUP_BITS] * scale;
      const groupEnd = Math.min(nextStretch(at, GROUP_BITS), end);
      if (groupPeak < least || groupPeak <= beaten) at = groupEnd;
      while (at < groupEnd) {
        const peak = blocks[at >>> BLOCK_BITS] * scale;
        const blockEnd = Math.min(nextStretch(at, BLOCK_BITS), end);
        if (peak < least || peak <= beaten) {
          at = blockEnd;
          continue;
        }
        const bound = bm25.bound(peak);
        if (!contest.canWin(bound + rest, docs[at])) {
          beaten = peak;
          continue;
        }
        this.#space.meter.spend(blockEnd - at);
        for (; at < blockEnd; at++) {
          const doc = docs[at];
          const gain = companions ? rest - companions.lackedBy(doc) : rest;
          if (bound + gain < threshold || !hasBit(waiting, doc)) continue;
          const impact = frequencies[at] * inverseNorms[lengths[doc]];
          if (impact < least) continue;
          if (companions && !companions.canGive(doc, bm25.bound(impact) + gain - threshold)) continue;
          term.expect(at);
          contest.offer(doc);
          ({ threshold } = contest);
          least = Math.max(lowest, bm25.leastImpact(threshold - rest));
        }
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

/** The first posting of the next block or group. */
function nextStretch(posting: number, bits: number): number {
  return ((posting >> bits) + 1) << bits;
}
