import type { TermDictionary, TermsEnum } from "@termata/terms";
import { MultiTermQuery } from "./multi-term-query.js";

/** A query on a field of typed values: it searches the encoded terms, and reads as the query that it was made from. */
export class EncodedQuery extends MultiTermQuery {
  readonly #original: MultiTermQuery;
  readonly #findTerms: (dictionary: TermDictionary) => TermsEnum;

  constructor(original: MultiTermQuery, findTerms: (dictionary: TermDictionary) => TermsEnum) {
    super(original.field, { rewrite: original.rewriteMethod });
    this.#original = original;
    this.#findTerms = findTerms;
  }

  termsEnum(dictionary: TermDictionary): TermsEnum {
    return this.#findTerms(dictionary);
  }

  override toString(defaultField?: string): string {
    return this.#original.toString(defaultField);
  }
}
