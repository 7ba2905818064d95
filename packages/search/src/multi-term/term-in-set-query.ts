import { checkIterable, sortDistinct } from "@termata/automaton/support";
import { indexedTerm } from "@termata/index/internal";
import type { TermDictionary, TermsEnum } from "@termata/terms";
import { termsAt } from "@termata/terms/internal";
import { escapeQuery, fieldPrefix } from "../queries/escape.js";
import { hashOf, sameItems } from "../queries/query.js";
import { encodedBounds, isSpelled, ordinalsWithin, toTerm, type Value } from "../queries/values.js";
import { ordinalsOf } from "../rewrites/term-set-query.js";
import type { Searcher } from "../searcher.js";
import { EncodedQuery } from "./encoded-query.js";
import { type MultiTermOptions, MultiTermQuery, sameFieldAndRewrite } from "./multi-term-query.js";

/** The documents that have any of some terms, each looked up as `TermQuery` does. It is one clause, however many. */
export class TermInSetQuery extends MultiTermQuery {
  /** Distinct, and in order. */
  readonly terms: readonly string[];
  override readonly termsCount: number;
  override readonly asWritten: boolean = false;

  constructor(field: string, terms: Iterable<Value>, options?: MultiTermOptions) {
    super(field, options);
    checkIterable(terms, "terms");
    this.terms = sortDistinct(
      Array.from(terms, (term) => toTerm(term, "Each term")),
      "terms",
    );
    this.termsCount = this.terms.length;
  }

  /** O(total length of the terms). */
  termsEnum(dictionary: TermDictionary): TermsEnum {
    return termsAt(
      dictionary,
      this.terms.map((term) => dictionary.ordinalOf(term)).filter((ordinal) => ordinal >= 0),
    );
  }

  override equals(other: unknown): boolean {
    return other instanceof TermInSetQuery && sameFieldAndRewrite(other, this) && sameItems(other.terms, this.terms);
  }

  override hashCode(): number {
    return this.terms.reduce((hash, term) => hashOf(hash, term), hashOf("set", this.field));
  }

  /** As in Lucene. It reads back as a boolean query with the same hits. */
  override toString(defaultField?: string): string {
    return `${fieldPrefix(this.field, defaultField)}(${this.terms.map(escapeQuery).join(" ") || "-*:*"})`;
  }

  /** @internal */
  override sourceFor(searcher: Searcher): MultiTermQuery {
    const inversion = searcher.inversion(this);
    if (!inversion || isSpelled(inversion)) return this;
    if (inversion.type !== "date") {
      const encoded = new TermInSetQuery(
        this.field,
        this.terms.map((term) => indexedTerm(inversion, term)),
      );
      return new EncodedQuery(this, (dictionary) => encoded.termsEnum(dictionary));
    }
    const spans = this.terms.map((term) => encodedBounds({ gte: term, lte: term }, inversion));
    return new EncodedQuery(this, (dictionary) => {
      // A month may lie within a year that is listed too, so each span starts no earlier than the last one ended.
      let floor = 0;
      const runs = spans
        .map((span) => ordinalsWithin(dictionary, span))
        .sort(([a], [b]) => a - b)
        .flatMap(([start, end]) => {
          const run = [Math.max(start, floor), end];
          floor = Math.max(floor, end);
          return run;
        });
      return termsAt(dictionary, ordinalsOf(runs));
    });
  }
}
