import { countBits } from "@termata/index/internal";
import type { Companions } from "./companions.js";
import { DocSet, listOf, listSet } from "./doc-set.js";
import type { Summand } from "./score-sum.js";
import { type Contest, NO_MATCH, type Scorer } from "./scorer.js";
import { Union } from "./set-algebra.js";
import { TermScorer } from "./term-scorer.js";
import type { Workspace } from "./workspace.js";

/** Adding a score to a tally costs about this many steps. */
const TALLY_STEPS = 3;

/**
 * Many clauses scored in full, one after another, which is cheaper than looking each document up in each of them.
 * A document's slot is its rank among those that any clause has, so the memory goes by the matches.
 */
export class Tally implements Summand {
  readonly cost: number;
  readonly maxScore: number = 0;
  readonly #space: Workspace;
  readonly #bits: Int32Array;
  /** Beside each word of the bits, the slot of its first document. */
  readonly #firstSlots: Int32Array;
  /** By slot. */
  readonly #docs: Int32Array;
  readonly #scores: Float64Array;
  readonly #clauseCounts: Int32Array;

  /** A document needs `minimum` of the `clauses`. Linear in their matches. */
  constructor(clauses: readonly Scorer[], minimum: number, space: Workspace) {
    const { scratch, meter, words } = space;
    const union = new Union(space);
    for (const clause of clauses) addMatches(union, clause, undefined);
    const { size, bits } = union.finish();
    this.cost = size;
    this.#space = space;
    this.#bits = bits as Int32Array;
    this.#firstSlots = runningCounts(this.#bits, scratch.ints(words));
    this.#docs = scratch.ints(size);
    this.#scores = scratch.floats(size);
    this.#clauseCounts = scratch.ints(size).fill(0);
    meter.spend(words + size);
    for (const clause of clauses) {
      meter.spend(TALLY_STEPS * Math.min(clause.cost, size));
      if (clause instanceof TermScorer) this.#addTerm(clause);
      else for (const doc of listOf(clause.matches(undefined), space)) this.#add(doc, clause.scoreOf(doc, NO_MATCH));
    }
    let maxScore = 0;
    for (let slot = 0; slot < size; slot++) {
      if (this.#clauseCounts[slot] < minimum) this.#scores[slot] = NO_MATCH;
      else if (this.#scores[slot] > maxScore) maxScore = this.#scores[slot];
    }
    this.maxScore = maxScore;
  }

  /** The documents that enough of the clauses have. */
  matches(): DocSet {
    const list = this.#space.scratch.ints(this.#docs.length);
    let count = 0;
    for (let slot = 0; slot < list.length; slot++)
      if (this.#scores[slot] !== NO_MATCH) list[count++] = this.#docs[slot];
    return listSet(list, count);
  }

  /** Only for a `minimum` of 1. */
  documents(): DocSet {
    return new DocSet(this.cost, this.#docs, this.#bits);
  }

  scoreOf(doc: number): number {
    return this.#bits[doc >>> 5] << ~doc < 0 ? this.#scores[this.#slotOf(doc)] : NO_MATCH;
  }

  propose(contest: Contest, rest: number, companions?: Companions): void {
    const scores = this.#scores;
    for (let slot = 0; slot < scores.length; slot++) {
      if (scores[slot] + rest < contest.threshold) continue;
      const doc = this.#docs[slot];
      if (companions && scores[slot] + rest - companions.lackedBy(doc) < contest.threshold) continue;
      if (contest.canWin(scores[slot] + rest, doc)) contest.offer(doc);
    }
  }

  #addTerm({ term: { postings, start, end }, bm25 }: TermScorer): void {
    const { docs, frequencies, lengths } = postings;
    for (let at = start; at < end; at++) this.#add(docs[at], bm25.score(frequencies[at], lengths[docs[at]]));
  }

  #add(doc: number, score: number): void {
    const slot = this.#slotOf(doc);
    this.#docs[slot] = doc;
    this.#clauseCounts[slot]++;
    this.#scores[slot] += score;
  }

  #slotOf(doc: number): number {
    return this.#firstSlots[doc >>> 5] + countBits(this.#bits[doc >>> 5] << ~doc) - 1;
  }
}

/** Adds the matches of `clause` to `union`: at least those `among` these, if given. */
export function addMatches(union: Union, clause: Scorer, among: DocSet | undefined): void {
  if (among || !(clause instanceof TermScorer) || clause.term.isCommon) union.add(clause.matches(among));
  else union.addPostings(clause.term.postings.docs, clause.term.start, clause.term.end);
}

function runningCounts(bits: Int32Array, counts: Int32Array): Int32Array {
  for (let index = 0, count = 0; index < bits.length; index++) {
    counts[index] = count;
    if (bits[index] !== 0) count += countBits(bits[index]);
  }
  return counts;
}
