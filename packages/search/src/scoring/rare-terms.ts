import { sortFew } from "@termata/automaton/support";
import { hasBit, setBit } from "@termata/index/internal";
import type { Companions } from "./companions.js";
import { DocSet } from "./doc-set.js";
import type { Summand } from "./score-sum.js";
import { type Contest, NO_MATCH } from "./scorer.js";
import { Tally } from "./tally.js";
import type { TermScorer } from "./term-scorer.js";
import type { Workspace } from "./workspace.js";

/** Looking a document up in a term costs about as much as tallying one posting, and this many steps. */
const LOOKUP_STEPS = 4;
/** Setting a tally up costs about as much as this many lookups. */
const TALLY_SETUP = 100;

/**
 * The sum of terms that have no bit sets. Joining their postings shows the documents that several of them share, which
 * are mostly few. Any other scores by one term alone, so that term's own peaks bound it, with nothing to add.
 */
export class RareTerms implements Summand {
  readonly cost: number = 0;
  readonly #terms: TermScorer[];
  readonly #space: Workspace;
  readonly #bits: Int32Array;
  readonly #shared: number[] = [];
  #sharedBits: Int32Array | undefined;
  /** The term that is proposing, and so most likely has the document in question. */
  #likeliest: TermScorer;
  /** Once there have been as many lookups as there are postings, a tally of them all answers. */
  #lookupsLeft = TALLY_SETUP;
  #tally: Tally | undefined;
  #maxScore = -1;

  /** Linear in the postings. Removed documents are left out. */
  constructor(terms: readonly TermScorer[], space: Workspace) {
    this.#terms = terms.slice();
    this.#space = space;
    this.#bits = space.emptyBits();
    this.#likeliest = terms[0];
    for (const term of terms) {
      this.cost += this.#join(term);
      this.#lookupsLeft += term.cost;
    }
  }

  /** Whether so few documents are shared that it pays to look each of them up in every term. */
  get sharesLittle(): boolean {
    return 2 * this.#shared.length * this.#terms.length <= this.#lookupsLeft;
  }

  get maxScore(): number {
    if (this.#maxScore < 0) {
      const add = this.#shared.length > 0 ? (a: number, b: number): number => a + b : Math.max;
      this.#maxScore = this.#terms.reduce((most, { maxScore }) => add(most, maxScore), 0);
    }
    return this.#maxScore;
  }

  documents(): DocSet {
    return new DocSet(this.cost, undefined, this.#bits, 0);
  }

  scoreOf(doc: number): number {
    if (!hasBit(this.#bits, doc)) return NO_MATCH;
    if (this.#tally) return this.#tally.scoreOf(doc);
    const alone = this.#sharedBits && hasBit(this.#sharedBits, doc) ? NO_MATCH : this.#likeliest.scoreOf(doc);
    if (alone !== NO_MATCH) return alone;
    const terms = this.#terms;
    let sum = 0;
    for (let i = 0; i < terms.length; i++) sum += Math.max(terms[i].scoreOf(doc), 0);
    this.#space.meter.spend(LOOKUP_STEPS * terms.length);
    this.#lookupsLeft -= terms.length;
    if (this.#lookupsLeft < 0) this.#tally = new Tally(terms, 1, this.#space);
    return sum;
  }

  propose(contest: Contest, rest: number, companions?: Companions): void {
    for (const doc of this.#shared) contest.offer(doc);
    for (const term of sortFew(this.#terms, (a, b) => a.maxScore > b.maxScore)) {
      if (!contest.canWin(term.maxScore + rest, 0)) return;
      this.#likeliest = term;
      term.propose(contest, rest, companions);
    }
  }

  /** Adds the documents of a term, and returns how many are new. */
  #join({ term: { postings, start, end } }: TermScorer): number {
    const { docs } = postings;
    const { removed, meter } = this.#space;
    const bits = this.#bits;
    meter.spend(end - start);
    let count = 0;
    for (let at = start; at < end; at++) {
      const doc = docs[at];
      const word = bits[doc >>> 5];
      if ((word >>> doc) & 1) {
        this.#share(doc);
      } else {
        const isLive = removed ? (~removed[doc >>> 5] >> doc) & 1 : 1;
        bits[doc >>> 5] = word | (isLive << doc);
        count += isLive;
      }
    }
    return count;
  }

  #share(doc: number): void {
    this.#sharedBits ??= this.#space.emptyBits();
    if (!hasBit(this.#sharedBits, doc)) this.#shared.push(doc);
    setBit(this.#sharedBits, doc);
  }
}
