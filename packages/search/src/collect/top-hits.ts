import { hasBit, setBit } from "@termata/index/internal";
import { ROUNDING_ERROR } from "../scoring/bm25.js";
import { type DocSet, listOf } from "../scoring/doc-set.js";
import { type Contest, NO_MATCH } from "../scoring/scorer.js";
import { type Collector, isWorse, JUDGING_STEPS, type ScoredDocument, type SegmentMatches } from "./collector.js";
import { Podium } from "./podium.js";

/** Keeps the documents with the best scores, and scores few others. */
export class TopHits implements Collector<ScoredDocument[]> {
  readonly #podium: Podium<ScoredDocument>;

  constructor(size: number) {
    this.#podium = new Podium(size, isWorse);
  }

  collect(found: SegmentMatches): void {
    const contest = new SegmentContest(this.#podium, found);
    if (found.matches.size <= this.#podium.room) contest.offerAll();
    else found.scorer.propose(contest, 0);
  }

  finish(): ScoredDocument[] {
    return this.#podium.finish();
  }
}

class SegmentContest implements Contest {
  readonly matches: DocSet;
  threshold: number = NO_MATCH;
  readonly #podium: Podium<ScoredDocument>;
  readonly #found: SegmentMatches;
  readonly #offered: Int32Array;
  /** A document wins with more than this score, or with as much if it comes before `#tieDoc`. */
  #scoreToBeat = NO_MATCH;
  #tieDoc = 0;

  constructor(podium: Podium<ScoredDocument>, found: SegmentMatches) {
    this.matches = found.matches;
    this.#podium = podium;
    this.#found = found;
    this.#offered = found.space.emptyBits();
    this.#raiseBar();
  }

  canWin(score: number, firstDoc: number): boolean {
    const rounded = Math.fround(score);
    return rounded > this.#scoreToBeat || (rounded === this.#scoreToBeat && firstDoc < this.#tieDoc);
  }

  offer(doc: number): void {
    if (hasBit(this.#offered, doc) || !this.matches.has(doc)) return;
    setBit(this.#offered, doc);
    this.#judge(doc);
  }

  offerAll(): void {
    if (this.threshold === Infinity) return;
    const docs = listOf(this.matches, this.#found.space);
    for (let i = 0; i < docs.length; i++) if (!hasBit(this.#offered, docs[i])) this.#judge(docs[i]);
    this.#offered.fill(-1);
    this.threshold = Infinity;
    this.#scoreToBeat = Infinity;
  }

  #judge(doc: number): void {
    const { scorer, segment, space } = this.#found;
    space.meter.spend(JUDGING_STEPS);
    const score = scorer.scoreOf(doc, this.threshold);
    if (!this.canWin(score, doc)) return;
    this.#podium.add({ score: Math.fround(score), segment, doc });
    this.#raiseBar();
  }

  #raiseBar(): void {
    const { last } = this.#podium;
    if (!last) return;
    this.#scoreToBeat = last.score;
    this.#tieDoc = last.segment === this.#found.segment ? last.doc : 0;
    this.threshold = last.score * (1 - ROUNDING_ERROR);
  }
}
