import { hasBit } from "@termata/index/internal";
import { ROUNDING_ERROR } from "../scoring/bm25.js";
import { type DocSet, listOf } from "../scoring/doc-set.js";
import { type Contest, FEW_MATCHES, NO_MATCH, type Ranker } from "../scoring/scorer.js";
import { bitsOf } from "../scoring/set-algebra.js";
import { type Collector, JUDGING_STEPS, type ScoredDocument, type SegmentMatches } from "./collector.js";
import { Offers } from "./offers.js";
import { placeOf, ScoreHeap } from "./score-heap.js";

/** Keeps the documents with the best scores, and scores few others. */
export class TopHits implements Collector<ScoredDocument[]> {
  readonly #size: number;
  readonly #best = new ScoreHeap();

  constructor(size: number) {
    this.#size = size;
  }

  collect(found: SegmentMatches): void {
    const contest = new SegmentContest(this.#best, this.#size, found);
    const { size, list } = found.matches;
    // Listing matches that are bits takes a pass over all the bits, which a short page does not repay.
    if (size <= contest.room + FEW_MATCHES && (list || contest.room > FEW_MATCHES)) contest.offerAll();
    else contest.ranker.propose(contest, 0);
    contest.offers?.release();
  }

  finish(): ScoredDocument[] {
    return this.#best.drain();
  }
}

class SegmentContest implements Contest {
  readonly matches: DocSet;
  readonly ranker: Ranker;
  threshold: number = NO_MATCH;
  offers: Offers | undefined;
  readonly #best: ScoreHeap;
  readonly #size: number;
  readonly #found: SegmentMatches;
  readonly #firstPlace: number;
  #eligible: Int32Array | undefined;
  /** A document wins with more than this score, or with as much if it comes before `#tieDoc`. */
  #scoreToBeat = NO_MATCH;
  #tieDoc = 0;

  constructor(best: ScoreHeap, size: number, found: SegmentMatches) {
    this.matches = found.matches;
    this.ranker = found.scorer.ranker ?? found.scorer;
    this.#best = best;
    this.#size = size;
    this.#found = found;
    this.#firstPlace = placeOf(found.segment, 0);
    this.#raiseBar();
  }

  get room(): number {
    return this.#size - this.#best.scores.length;
  }

  get eligible(): Int32Array {
    this.#eligible ??= bitsOf(this.matches, this.#found.space);
    return this.#eligible;
  }

  canWin(score: number, firstDoc: number): boolean {
    const rounded = Math.fround(score);
    return rounded > this.#scoreToBeat || (rounded === this.#scoreToBeat && firstDoc < this.#tieDoc);
  }

  offer(doc: number): void {
    if (!(this.#eligible ? hasBit(this.#eligible, doc) : this.matches.has(doc))) return;
    this.offers ??= new Offers(this.#found.space);
    if (this.offers.add(doc)) this.#judge(doc);
  }

  offerAll(): void {
    const docs = listOf(this.matches, this.#found.space);
    const { offers } = this;
    for (let i = 0; i < docs.length; i++) if (!offers?.has(docs[i])) this.#judge(docs[i]);
    this.threshold = this.#scoreToBeat = Infinity;
  }

  #judge(doc: number): void {
    const { meter, removed } = this.#found.space;
    meter.spend(JUDGING_STEPS);
    if (removed && hasBit(removed, doc)) return;
    const score = this.ranker.scoreOf(doc, this.threshold);
    if (!this.canWin(score, doc)) return;
    if (this.room > 0) this.#best.push(Math.fround(score), this.#firstPlace + doc);
    else this.#best.replaceWorst(Math.fround(score), this.#firstPlace + doc);
    this.#raiseBar();
  }

  #raiseBar(): void {
    if (this.room > 0) return;
    const { scores, places } = this.#best;
    this.#scoreToBeat = scores[0];
    this.#tieDoc = Math.max(places[0] - this.#firstPlace, 0) | 0;
    this.threshold = scores[0] * (1 - ROUNDING_ERROR);
  }
}
