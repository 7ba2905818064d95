import {
  BLOCK_BITS,
  GROUP_BITS,
  type Inversion,
  type Postings,
  peakBetween,
  readableTerm,
} from "@termata/index/internal";
import type { Bm25 } from "./bm25.js";
import type { DocSet } from "./doc-set.js";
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

  /** Passes over each group and block of postings whose peak is too low, and reads the rest. */
  propose(contest: Contest, rest: number): void {
    if (POSTINGS_A_SCORE * contest.matches.size < this.cost) {
      contest.offerAll();
      return;
    }
    const { bm25 } = this;
    const { postings, start, end } = this.term;
    const { docs, frequencies, lengths } = postings;
    const { blocks, groups } = postings.peaks;
    const { inverseNorms } = bm25.statistics;
    const scale = bm25.statistics.peakScale(postings);
    let least = bm25.leastImpact(contest.threshold - rest);
    for (let at = start; at < end; ) {
      if (groups[at >>> GROUP_BITS] * scale < least) {
        at = nextStretch(at, GROUP_BITS);
        continue;
      }
      const peak = blocks[at >>> BLOCK_BITS] * scale;
      const blockEnd = Math.min(nextStretch(at, BLOCK_BITS), end);
      if (peak >= least && contest.canWin(bm25.bound(peak) + rest, docs[at])) {
        this.#space.meter.spend(blockEnd - at);
        for (; at < blockEnd; at++) {
          if (frequencies[at] * inverseNorms[lengths[docs[at]]] < least) continue;
          contest.offer(docs[at]);
          least = bm25.leastImpact(contest.threshold - rest);
        }
      }
      at = blockEnd;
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
