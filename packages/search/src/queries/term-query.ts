import { checkInteger, checkSpelling, checkString } from "@termata/automaton/support";
import { type Inversion, indexedTerm } from "@termata/index/internal";
import { Bm25, idf } from "../scoring/bm25.js";
import { NO_MATCHES, type Weight } from "../scoring/scorer.js";
import { TermScorer } from "../scoring/term-scorer.js";
import { TermSetScorer } from "../scoring/term-set-scorer.js";
import type { Searcher } from "../searcher.js";
import { escapeQuery, fieldPrefix } from "./escape.js";
import { hashOf, Query } from "./query.js";
import { encodedBounds, ordinalsWithin, toTerm, type Value } from "./values.js";

/** Options of `TermQuery`. */
export interface TermQueryOptions {
  /** Where the field's analyzer stems, look among the words as written instead of their stems. */
  readonly asWritten?: boolean;
  /** Score as if this many documents had the term. */
  readonly documentFrequency?: number;
}

const OPTION_NAMES = ["asWritten", "documentFrequency"];

/**
 * The documents that have one term, scored by BM25. The term is not analyzed.
 * In a number or boolean field it spells a value. In a date field it may be a whole year, month or day, and scores 1.
 */
export class TermQuery extends Query {
  readonly field: string;
  readonly term: string;
  readonly asWritten: boolean;
  readonly documentFrequency: number | undefined;

  constructor(field: string, term: Value, options: TermQueryOptions = {}) {
    super();
    checkString(field, "field");
    checkSpelling(options, OPTION_NAMES);
    this.field = field;
    this.term = toTerm(term, "term");
    this.asWritten = options.asWritten ?? false;
    this.documentFrequency = options.documentFrequency;
    if (this.documentFrequency !== undefined) checkInteger(this.documentFrequency, "documentFrequency");
  }

  equals(other: unknown): boolean {
    return (
      other instanceof TermQuery &&
      other.field === this.field &&
      other.term === this.term &&
      other.asWritten === this.asWritten &&
      other.documentFrequency === this.documentFrequency
    );
  }

  hashCode(): number {
    return hashOf("term", this.field, this.term);
  }

  toString(defaultField?: string): string {
    return fieldPrefix(this.field, defaultField) + escapeQuery(this.term);
  }

  /** @internal */
  override weigh(searcher: Searcher, boost: number): Weight {
    const inversion = searcher.inversion(this);
    if (!inversion) return NO_MATCHES;
    if (inversion.type === "date") return this.#weighDate(inversion, searcher, boost);
    const ordinals = searcher.ordinalsOf(inversion, indexedTerm(inversion, this.term));
    const statistics = searcher.statistics(inversion);
    const frequency = Math.min(
      this.documentFrequency ?? searcher.frequencyOf(inversion, ordinals),
      statistics.documentCount,
    );
    const bm25 = new Bm25(statistics, boost, idf(frequency, statistics.documentCount));
    return (segment) => {
      const postings = searcher.segments[segment].postings[inversion.slot];
      return ordinals[segment] < 0
        ? undefined
        : new TermScorer(inversion, postings, ordinals[segment], bm25, searcher.workspace(segment));
    };
  }

  #weighDate(inversion: Inversion, searcher: Searcher, score: number): Weight {
    const bounds = encodedBounds({ gte: this.term, lte: this.term }, inversion);
    return (segment) => {
      const postings = searcher.segments[segment].postings[inversion.slot];
      const run = ordinalsWithin(postings.dictionary, bounds);
      if (run[0] === run[1]) return undefined;
      return new TermSetScorer({ inversion, subject: this, score }, postings, run, searcher.workspace(segment));
    };
  }
}
