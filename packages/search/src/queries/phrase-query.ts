import { checkArray, checkInteger, checkOptions, checkSpelling, checkString } from "@termata/automaton/support";
import { Bm25, idf } from "../scoring/bm25.js";
import { type Phrase, PhraseScorer } from "../scoring/phrase-scorer.js";
import { NO_MATCHES, type Weight } from "../scoring/scorer.js";
import type { Searcher } from "../searcher.js";
import { fieldPrefix, quote } from "./escape.js";
import { hashOf, Query, sameItems } from "./query.js";
import { TermQuery } from "./term-query.js";

/** Options of `PhraseQuery`. */
export interface PhraseQueryOptions {
  /** How many moves the terms may be from their places. Swapping two takes 2. The default is 0. */
  readonly slop?: number;
  /** The ascending place of each term, where stop words leave gaps. By default they follow one another. */
  readonly positions?: readonly number[];
  /**
   * What the terms were analyzed from, which alone can say the stop words in their gaps.
   * @internal
   */
  readonly text?: string;
}

/** The documents that have some terms next to each other, scored by BM25. The terms are not analyzed. */
export class PhraseQuery extends Query {
  readonly field: string;
  readonly terms: readonly string[];
  /** From 0. */
  readonly positions: readonly number[];
  readonly slop: number;
  readonly #text: string | undefined;

  constructor(field: string, terms: readonly string[], options: PhraseQueryOptions = {}) {
    super();
    const { slop = 0, positions, text } = checkOptions(options);
    if (text === undefined) checkSpelling(options, ["slop", "positions"]);
    this.#text = text;
    checkString(field, "field");
    checkArray(terms, "terms");
    if (positions && positions.length !== terms.length) throw new RangeError("positions must have one for each term");
    this.field = field;
    this.terms = terms.slice();
    this.slop = checkInteger(slop, "slop");
    this.positions = terms.map((term, i) => {
      checkString(term, "Each term");
      return positions
        ? checkInteger(positions[i], "Each position", i > 0 ? positions[i - 1] : 0, 2 ** 30) - positions[0]
        : i;
    });
  }

  equals(other: unknown): boolean {
    return (
      other instanceof PhraseQuery &&
      other.field === this.field &&
      other.slop === this.slop &&
      sameItems(other.terms, this.terms) &&
      sameItems(other.positions, this.positions)
    );
  }

  hashCode(): number {
    return hashOf("phrase", this.field, this.slop, this.terms.join(" "));
  }

  /** A gap shows as `?`, as in Lucene, unless the query was parsed. */
  toString(defaultField?: string): string {
    const gapBefore = (i: number): number => (i === 0 ? 0 : Math.max(this.positions[i] - this.positions[i - 1] - 1, 0));
    const words = this.terms.map((term, i) => "? ".repeat(gapBefore(i)) + term).join(" ");
    return `${fieldPrefix(this.field, defaultField)}${quote(words.includes("? ") ? (this.#text ?? words) : words)}${this.slop > 0 ? `~${this.slop}` : ""}`;
  }

  override rewrite(): Query {
    return this.terms.length === 1 ? new TermQuery(this.field, this.terms[0]) : this;
  }

  /** @internal */
  override weigh(searcher: Searcher, boost: number): Weight {
    const { field, terms, positions, slop } = this;
    const inversion = searcher.inversion({ field, asWritten: false });
    if (!inversion || terms.length === 0) return NO_MATCHES;
    if (!inversion.hasPositions)
      throw new RangeError(
        `Field ${quote(field)} has positions: false, so it cannot find a phrase. Search for the words, or index it with positions`,
      );
    const statistics = searcher.statistics(inversion);
    const ordinalsByTerm = terms.map((term) => searcher.ordinalsOf(inversion, term));
    const rarity = ordinalsByTerm.reduce(
      (sum, ordinals) => sum + idf(searcher.frequencyOf(inversion, ordinals), statistics.documentCount),
      0,
    );
    const bm25 = new Bm25(statistics, boost, rarity);
    const phrase: Phrase = { inversion, terms, offsets: positions, slop, bm25 };
    return (segment) => {
      const ordinals = ordinalsByTerm.map((bySegment) => bySegment[segment]);
      return ordinals.includes(-1)
        ? undefined
        : new PhraseScorer(
            phrase,
            searcher.segments[segment].postings[inversion.slot],
            ordinals,
            searcher.workspace(segment),
          );
    };
  }
}
