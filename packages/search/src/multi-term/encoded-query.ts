import type { TermDictionary, TermsEnum } from "@termata/terms";
import { MultiTermQuery } from "./multi-term-query.js";

/** A query on a number field: it searches the encoded terms, and reads as the query that it was made from. */
export class EncodedQuery extends MultiTermQuery {
  readonly #original: MultiTermQuery;
  readonly #encoded: MultiTermQuery;

  constructor(original: MultiTermQuery, encoded: MultiTermQuery) {
    super(original.field, { rewrite: original.rewriteMethod });
    this.#original = original;
    this.#encoded = encoded;
  }

  termsEnum(dictionary: TermDictionary): TermsEnum {
    return this.#encoded.termsEnum(dictionary);
  }

  override toString(defaultField?: string): string {
    return this.#original.toString(defaultField);
  }
}
