import type { Field } from "@termata/index";
import type { Schema } from "@termata/index/internal";
import {
  type AutomatonQuery,
  BooleanQuery,
  BoostQuery,
  ConstantScoreQuery,
  FuzzyQuery,
  MatchAllQuery,
  PhraseQuery,
  PrefixQuery,
  type Query,
  TermInSetQuery,
  TermQuery,
  TermRangeQuery,
} from "@termata/search";
import {
  automatonDsl,
  booleanDsl,
  checkBuiltIn,
  checkConstant,
  fuzzyDsl,
  isNumeric,
  refusal,
  rewriteName,
} from "@termata/search/internal";
import { termsName } from "../layout/names.js";
import { checkSendable } from "../layout/token-text.js";
import { boosted, constant, type Dsl, EVERYTHING, NOTHING } from "./dsl.js";
import { phraseDsl } from "./phrases.js";
import { clusterTerm, rangeDsl, setDsl } from "./values.js";

/** Writes queries for an index that `propertiesOf` mapped, so that they get the embedded engine's hits and scores. */
export class Translator {
  readonly #schema: Schema;
  readonly #bm25Factor: number;

  constructor(schema: Schema, bm25Factor: number) {
    this.#schema = schema;
    this.#bm25Factor = bm25Factor;
  }

  /** Throws a `RangeError` that names whatever a cluster cannot run. Boosts go down to the leaves, and nest nothing. */
  translate(query: Query, boost = 1): Dsl {
    checkBuiltIn(query);
    if (query instanceof BoostQuery) return this.translate(query.query, boost * query.boost);
    if (query instanceof ConstantScoreQuery) return constant(this.translate(query.query), boost);
    if (query instanceof BooleanQuery) return booleanDsl(query, (clause) => this.translate(clause, boost));
    if (query instanceof MatchAllQuery) return constant(EVERYTHING, boost);
    if (query instanceof TermQuery) return this.#inField(query, (field) => this.#term(query, field, boost));
    if (query instanceof PhraseQuery) return this.#inField(query, (field) => this.#phrase(query, field, boost));
    if (query instanceof TermInSetQuery) {
      checkConstant(query, "TermInSetQuery");
      return this.#inField(query, (field) => constant(setDsl(field, query.terms), boost));
    }
    if (query instanceof TermRangeQuery) {
      checkConstant(query, "TermRangeQuery");
      return this.#inField(query, (field) => constant(rangeDsl(field, query), boost));
    }
    const pattern = query as FuzzyQuery | AutomatonQuery;
    return this.#inField(pattern, (field) => this.#pattern(pattern, field, boost));
  }

  /** The boost under which the cluster's BM25 gives ours times `boost`. */
  bm25Boost(boost: number): number {
    return boost / this.#bm25Factor;
  }

  #inField(query: { readonly field: string }, write: (field: Field) => Dsl): Dsl {
    const field = this.#schema.fields.get(query.field);
    return field ? write(field) : NOTHING;
  }

  #term(query: TermQuery, field: Field, boost: number): Dsl {
    if (query.documentFrequency !== undefined) throw refusal("A TermQuery with a documentFrequency");
    if (field.type === "date") return constant(setDsl(field, [query.term]), boost);
    const value = clusterTerm(field, query.term);
    return value === undefined
      ? NOTHING
      : { term: { [termsName(field, query)]: { value, boost: this.bm25Boost(boost) } } };
  }

  #phrase(query: PhraseQuery, field: Field, boost: number): Dsl {
    const { terms } = query;
    if (terms.length === 0) return NOTHING;
    if (terms.length === 1) return this.#term(new TermQuery(field.name, terms[0]), field, boost);
    if (field.type !== "text") throw refusal(`A phrase in the ${field.type} field ${JSON.stringify(field.name)}`);
    return phraseDsl(query, field, this.bm25Boost(boost));
  }

  #pattern(query: FuzzyQuery | AutomatonQuery, field: Field, boost: number): Dsl {
    if (isNumeric(field)) throw refusal(`A pattern in the ${field.type} field ${JSON.stringify(field.name)}`);
    if (query instanceof FuzzyQuery) checkSendable(query.term);
    if (query instanceof PrefixQuery) checkSendable(query.prefix);
    const name = termsName(field, query);
    const dsl = query instanceof FuzzyQuery ? fuzzyDsl(query, name) : automatonDsl(query, name);
    const usesBm25 = !/^(?:constant_score|top_terms_boost)/.test(rewriteName(query));
    return boosted(dsl, usesBm25 ? this.bm25Boost(boost) : boost);
  }
}
