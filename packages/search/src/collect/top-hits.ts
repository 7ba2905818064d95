import { Heap } from "@termata/automaton/support";
import { type Address, hasBit, setBit } from "@termata/index/internal";
import { ROUNDING_ERROR } from "../scoring/bm25.js";
import { type DocSet, listOf } from "../scoring/doc-set.js";
import { type Contest, NO_MATCH, type Scorer } from "../scoring/scorer.js";
import type { Workspace } from "../scoring/workspace.js";

/** A document and its score. */
export interface ScoredDocument extends Address {
  readonly score: number;
}

/** What a query found in one segment. Segments come in order. */
export interface SegmentMatches {
  readonly segment: number;
  readonly scorer: Scorer;
  /** Without the documents that are removed or filtered out. */
  readonly matches: DocSet;
  readonly space: Workspace;
}

/** Picks the hits among the matches. */
export interface HitCollector {
  collect(found: SegmentMatches): void;
  /** The hits, first to last. Call it once. */
  finish(): ScoredDocument[];
}

/** Offering a document costs about this many steps, beside scoring it. */
export const OFFER_STEPS = 4;

/** Whether `a` comes after `b`: by score, then by the order of adding. */
export function isWorse(a: ScoredDocument, b: ScoredDocument): boolean {
  if (a.score !== b.score) return a.score < b.score;
  return a.segment !== b.segment ? a.segment > b.segment : a.doc > b.doc;
}

/** The best `capacity` of the entries that it is given. */
export class Podium<Entry> {
  /** The entry that a newcomer has to beat, once there is no room. */
  last: Entry | undefined;
  readonly #capacity: number;
  readonly #isWorse: (a: Entry, b: Entry) => boolean;
  readonly #entries: Heap<Entry>;

  /** `capacity` is at least 1. */
  constructor(capacity: number, comesAfter: (a: Entry, b: Entry) => boolean) {
    this.#capacity = capacity;
    this.#isWorse = comesAfter;
    this.#entries = new Heap(comesAfter);
  }

  /** How many more it takes before one has to leave. */
  get room(): number {
    return this.#capacity - this.#entries.size;
  }

  /** O(log capacity). */
  add(entry: Entry): void {
    if (this.last) {
      if (!this.#isWorse(this.last, entry)) return;
      this.#entries.pop();
    }
    this.#entries.push(entry);
    if (this.room === 0) this.last = this.#entries.top;
  }

  /** Empties it, and returns the entries, best first. */
  finish(): Entry[] {
    const entries: Entry[] = [];
    for (let entry = this.#entries.pop(); entry; entry = this.#entries.pop()) entries.push(entry);
    return entries.reverse();
  }
}

/** Keeps the documents with the best scores, and scores few others. */
export class TopHits implements HitCollector {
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
    space.meter.spend(OFFER_STEPS);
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
