import { compareCodePoints } from "@termata/automaton/support";
import { hasBit, type Postings } from "@termata/index/internal";
import type { Order } from "../refine/order.js";
import { ROUNDING_ERROR } from "../scoring/bm25.js";
import { listOf } from "../scoring/doc-set.js";
import { NO_MATCH } from "../scoring/scorer.js";
import { bitsOf } from "../scoring/set-algebra.js";
import type { Searcher } from "../searcher.js";
import { type Collector, isWorse, JUDGING_STEPS, type ScoredDocument, type SegmentMatches } from "./collector.js";
import { Podium } from "./podium.js";
import { ScoreHeap } from "./score-heap.js";
import { Factors, multiplied, Ranks } from "./value-readers.js";

/** A hit with its value for each key, as a term. Terms compare across segments, as ranks do not. */
interface SortedDocument extends ScoredDocument {
  readonly terms: readonly (string | undefined)[];
}

/** Keeps the first documents by the values of fields, then by score. It scores only those that the values leave in. */
export class SortedHits implements Collector<ScoredDocument[]> {
  readonly #size: number;
  readonly #order: Order;
  readonly #searcher: Searcher;
  readonly #bySegment: { readonly hits: ScoredDocument[]; readonly ranks: readonly Ranks[] }[] = [];

  constructor(size: number, order: Order, searcher: Searcher) {
    this.#size = size;
    this.#order = order;
    this.#searcher = searcher;
  }

  collect(found: SegmentMatches): void {
    const { keys, boostBy } = this.#order;
    const postingsOf = (field: string): Postings => this.#searcher.postingsOf(field, found.segment);
    const ranks = keys.map(({ field, isDescending }) => new Ranks(postingsOf(field.name), isDescending));
    const sort = new SegmentSort(this.#size, found, ranks, boostBy && new Factors(postingsOf(boostBy.name)));
    this.#bySegment.push({ hits: sort.walkValues() ?? sort.scanMatches(), ranks });
  }

  finish(): ScoredDocument[] {
    if (this.#bySegment.length === 1) return this.#bySegment[0].hits;
    const podium = new Podium<SortedDocument>(this.#size, (a, b) => this.#comesAfter(a, b));
    for (const { hits, ranks } of this.#bySegment) {
      for (const hit of hits) {
        this.#searcher.interrupt?.();
        podium.add({ ...hit, terms: ranks.map((key) => key.termOf(hit.doc)) });
      }
    }
    return podium.finish();
  }

  #comesAfter(a: SortedDocument, b: SortedDocument): boolean {
    for (const [i, { isDescending }] of this.#order.keys.entries()) {
      const [ours, theirs] = [a.terms[i], b.terms[i]];
      if (ours === theirs) continue;
      if (ours === undefined || theirs === undefined) return ours === undefined;
      return compareCodePoints(ours, theirs) > 0 !== isDescending;
    }
    return isWorse(a, b);
  }
}

/** The first documents of one segment, by one of two ways. */
class SegmentSort {
  readonly #found: SegmentMatches;
  readonly #ranks: readonly Ranks[];
  readonly #factors: Factors | undefined;
  readonly #podium: Podium<ScoredDocument>;

  constructor(size: number, found: SegmentMatches, ranks: readonly Ranks[], factors: Factors | undefined) {
    this.#found = found;
    this.#ranks = ranks;
    this.#factors = factors;
    this.#podium = new Podium(size, (a, b) => {
      const difference = this.#compare(a.doc, b.doc);
      return difference === 0 ? isWorse(a, b) : difference > 0;
    });
  }

  /**
   * Postings lie in the order of their values, so where many documents match, the first few postings fill the page.
   * It gives up once it has read as many as a scan would.
   */
  walkValues(): ScoredDocument[] | undefined {
    const { matches, space } = this.#found;
    const [first] = this.#ranks;
    if (!first || this.#podium.room * space.size > matches.size * matches.size) return undefined;
    const { starts, docs, dictionary } = first.postings;
    const bits = bitsOf(matches, space);
    for (let rank = 0, allowance = matches.size; rank < dictionary.size; rank++) {
      const ordinal = first.ordinalAt(rank);
      allowance -= starts[ordinal + 1] - starts[ordinal];
      if (allowance < 0) return undefined;
      for (let at = starts[ordinal]; at < starts[ordinal + 1]; at++)
        if (hasBit(bits, docs[at]) && first.of(docs[at]) === rank) this.#judge(docs[at]);
      if (this.#podium.last) return this.#podium.finish();
    }
    return undefined;
  }

  /** Linear in the matches. */
  scanMatches(): ScoredDocument[] {
    const { matches, space } = this.#found;
    const docs = listOf(matches, space);
    const [first] = this.#ranks;
    const podium = this.#podium;
    podium.clear();
    if (first && docs.length > podium.room) {
      space.meter.spend(2 * docs.length);
      const ranks = space.scratch.ints(docs.length);
      for (let i = 0; i < docs.length; i++) ranks[i] = first.of(docs[i]);
      const lastRank = lastOfFirst(podium.room, ranks);
      for (let i = 0; i < docs.length; i++) if (ranks[i] <= lastRank) this.#judge(docs[i]);
    } else {
      for (let i = 0; i < docs.length; i++) this.#judge(docs[i]);
    }
    return podium.finish();
  }

  #judge(doc: number): void {
    const { scorer, segment, space } = this.#found;
    const { last } = this.#podium;
    space.meter.spend(JUDGING_STEPS);
    const difference = last ? this.#compare(doc, last.doc) : -1;
    if (difference > 0) return;
    const factor = this.#factors ? this.#factors.of(doc) : 1;
    const isTied = last !== undefined && difference === 0 && factor > 0;
    if (isTied && isWorse({ score: multiplied(scorer.maxScore, factor), segment, doc }, last)) return;
    const score = scorer.scoreOf(doc, isTied ? (last.score / factor) * (1 - ROUNDING_ERROR) : NO_MATCH);
    if (score !== NO_MATCH) this.#podium.add({ score: multiplied(score, factor), segment, doc });
  }

  #compare(doc: number, other: number): number {
    for (let i = 0; i < this.#ranks.length; i++) {
      const difference = this.#ranks[i].of(doc) - this.#ranks[i].of(other);
      if (difference !== 0) return difference;
    }
    return 0;
  }
}

/** The greatest of the `count` least `ranks`. Finding it among plain numbers spares most documents their judging. */
function lastOfFirst(count: number, ranks: Int32Array): number {
  // Negated, the latest rank is the heap's worst score.
  const heap = new ScoreHeap();
  for (let i = 0; i < count; i++) heap.push(-1 - ranks[i], 0);
  let last = -1 - heap.scores[0];
  for (let i = count; i < ranks.length; i++) {
    if (ranks[i] >= last) continue;
    heap.replaceWorst(-1 - ranks[i], 0);
    last = -1 - heap.scores[0];
  }
  return last;
}
