import { checkIterable, sortDistinct } from "@termata/automaton/support";
import { holdsNumbers, indexedTerm } from "@termata/index/internal";
import type { TermDictionary, TermsEnum } from "@termata/terms";
import { termsAt } from "@termata/terms/internal";
import { escapeQuery, fieldPrefix } from "../queries/escape.js";
import { hashOf, sameItems } from "../queries/query.js";
import { toTerm } from "../queries/term-query.js";
import type { Searcher } from "../searcher.js";
import { EncodedQuery } from "./encoded-query.js";
import { type MultiTermOptions, MultiTermQuery, sameFieldAndRewrite } from "./multi-term-query.js";

/** The documents that have any of some terms, each looked up as `TermQuery` does. It is one clause, however many. */
export class TermInSetQuery extends MultiTermQuery {
  /** Distinct, and in order. */
  readonly terms: readonly string[];
  override readonly termsCount: number;
  override readonly asWritten: boolean = false;

  constructor(field: string, terms: Iterable<string | number>, options?: MultiTermOptions) {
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
    if (!inversion || !holdsNumbers(inversion)) return this;
    return new EncodedQuery(
      this,
      new TermInSetQuery(
        this.field,
        this.terms.map((term) => indexedTerm(inversion, term)),
      ),
    );
  }
}
