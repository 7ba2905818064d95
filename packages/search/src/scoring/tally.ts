import { hasBit, setBit } from "@termata/index/internal";
import type { Companions } from "./companions.js";
import { DocSet, listOf } from "./doc-set.js";
import { highScore } from "./high-impact.js";
import type { Summand } from "./score-sum.js";
import { type Contest, NO_MATCH, type Scorer } from "./scorer.js";
import { TermScorer } from "./term-scorer.js";
import type { Workspace } from "./workspace.js";

/** Adding a score to a tally costs about this many steps. */
const TALLY_STEPS = 4;

/**
 * Many clauses scored in full, one after another, which is cheaper than looking each document up in each of them.
 * Documents get slots as they come, so the memory goes by the matches. They are found again through chains by their
 * low bits, which need no clearing: a chain is followed only to a document that is known to be in it.
 */
export class Tally implements Summand {
  readonly cost: number;
  readonly maxScore: number = 0;
  readonly #bits: Int32Array;
  /** By the low bits of a document, the last slot of its chain. */
  readonly #chains: Int32Array;
  /** By slot. */
  readonly #earlierSlots: Int32Array;
  readonly #docs: Int32Array;
  readonly #scores: Float64Array;
  readonly #clauseCounts: Int32Array;
  #slotCount = 0;

  /** A document needs `minimum` of the `clauses`. Linear in their matches. */
  constructor(clauses: readonly Scorer[], minimum: number, space: Workspace) {
    const { scratch, meter } = space;
    const lists = clauses.map((clause) =>
      clause instanceof TermScorer ? undefined : listOf(clause.matches(undefined), space),
    );
    const sizes = clauses.map(({ cost }, i) => lists[i]?.length ?? cost);
    // A clause is written out in full behind the slots, before those of its documents that have one are folded in.
    const capacity = sizes.reduce((sum, size) => Math.min(sum + size, 2 * space.size), 0);
    this.#bits = space.emptyBits();
    this.#chains = scratch.ints(2 << (31 - Math.clz32(capacity | 1)));
    this.#earlierSlots = scratch.ints(capacity);
    this.#docs = scratch.ints(capacity);
    this.#scores = scratch.floats(capacity);
    this.#clauseCounts = scratch.ints(capacity);
    for (let i = 0; i < clauses.length; i++) {
      const list = lists[i];
      meter.spend(TALLY_STEPS * sizes[i]);
      this.#foldIn(list ? this.#writeClause(clauses[i], list) : this.#writeTerm(clauses[i] as TermScorer));
    }
    let size = this.#slotCount;
    let maxScore = 0;
    for (let slot = 0; slot < this.#slotCount; slot++) {
      if (this.#clauseCounts[slot] < minimum) {
        this.#bits[this.#docs[slot] >>> 5] ^= 1 << this.#docs[slot];
        this.#scores[slot] = NO_MATCH;
        size--;
      } else if (this.#scores[slot] > maxScore) {
        maxScore = this.#scores[slot];
      }
    }
    this.cost = size;
    this.maxScore = maxScore;
  }

  /** Those that enough of the clauses have. */
  documents(): DocSet {
    return new DocSet(this.cost, undefined, this.#bits);
  }

  scoreOf(doc: number): number {
    return hasBit(this.#bits, doc) ? this.#scores[this.#slotOf(doc)] : NO_MATCH;
  }

  propose(contest: Contest, rest: number, companions?: Companions): void {
    // The highest scores first, so that the threshold is near its end before the rest is read.
    const high = contest.room > 0 ? highScore(this.#scores, this.#slotCount, contest.room) : 0;
    if (high > 0) this.#sweep(contest, high, rest, undefined);
    this.#sweep(contest, NO_MATCH, rest, companions);
  }

  /** Offers the documents that could win, of those with the `lowest` score or more. */
  #sweep(contest: Contest, lowest: number, rest: number, companions: Companions | undefined): void {
    const scores = this.#scores;
    let { threshold } = contest;
    for (let slot = 0, end = this.#slotCount; slot < end; slot++) {
      if (scores[slot] + rest < threshold || scores[slot] < lowest) continue;
      const doc = this.#docs[slot];
      if (companions && scores[slot] + rest - companions.lackedBy(doc) < threshold) continue;
      if (contest.canWin(scores[slot] + rest, doc)) contest.offer(doc);
      ({ threshold } = contest);
    }
  }

  /** Writes documents and their scores behind the slots, and returns where they end. */
  #writeClause(clause: Scorer, docs: Int32Array): number {
    this.#docs.set(docs, this.#slotCount);
    for (let i = 0; i < docs.length; i++) this.#scores[this.#slotCount + i] = clause.scoreOf(docs[i], NO_MATCH);
    return this.#slotCount + docs.length;
  }

  #writeTerm({ term: { postings, start, end }, bm25 }: TermScorer): number {
    const { docs, frequencies, lengths } = postings;
    let slot = this.#slotCount;
    for (let at = start; at < end; at++) {
      this.#docs[slot] = docs[at];
      this.#scores[slot++] = bm25.score(frequencies[at], lengths[docs[at]]);
    }
    return slot;
  }

  /** Adds the scores that were written up to `end` to those of their documents. New documents get the next slots. */
  #foldIn(end: number): void {
    const bits = this.#bits;
    const chains = this.#chains;
    const earlierSlots = this.#earlierSlots;
    const docs = this.#docs;
    const scores = this.#scores;
    const clauseCounts = this.#clauseCounts;
    let free = this.#slotCount;
    for (let at = free; at < end; at++) {
      const doc = docs[at];
      if (hasBit(bits, doc)) {
        const slot = this.#slotOf(doc);
        clauseCounts[slot]++;
        scores[slot] += scores[at];
        continue;
      }
      setBit(bits, doc);
      earlierSlots[free] = chains[doc & (chains.length - 1)];
      chains[doc & (chains.length - 1)] = free;
      docs[free] = doc;
      scores[free] = scores[at];
      clauseCounts[free++] = 1;
    }
    this.#slotCount = free;
  }

  #slotOf(doc: number): number {
    let slot = this.#chains[doc & (this.#chains.length - 1)];
    while (this.#docs[slot] !== doc) slot = this.#earlierSlots[slot];
    return slot;
  }
}
