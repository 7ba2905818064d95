import type { Types } from "@opensearch-project/opensearch";
import { anyOf } from "@termata/automaton";
import {
  AutomatonQuery,
  BooleanQuery,
  BoostQuery,
  ConstantScoreQuery,
  FuzzyQuery,
  MatchAllQuery,
  PhraseQuery,
  PrefixQuery,
  type Query,
  type QueryDsl,
  RegexpQuery,
  rewrites,
  TermInSetQuery,
  TermQuery,
  TermRangeQuery,
  WildcardQuery,
} from "@termata/search";

const dog = new TermQuery("f", "dog");
const dogDsl = { term: { f: { value: "dog" } } };

/** Every built-in query, beside what it must become. The type checker holds those against OpenSearch's own types. */
export const SAMPLES: [Query, Types.Common_QueryDsl.QueryContainer][] = [
  [dog, dogDsl],
  [new TermRangeQuery("f", { gt: 1, lt: "5" }), { range: { f: { gt: "1", lt: "5" } } }],
  [new MatchAllQuery(), { match_all: {} }],
  [
    new PhraseQuery("f", ["a", "b"], { slop: 1 }),
    { match_phrase: { f: { query: "a b", slop: 1, analyzer: "whitespace" } } },
  ],
  [
    new BooleanQuery({ must: [dog], should: [dog], mustNot: [dog], filter: [dog], minimumShouldMatch: 1 }),
    { bool: { must: [dogDsl], should: [dogDsl], must_not: [dogDsl], filter: [dogDsl], minimum_should_match: 1 } },
  ],
  [new BooleanQuery({ mustNot: [dog] }), { match_none: {} }],
  [new BooleanQuery({ should: [dog], minimumShouldMatch: 2 }), { match_none: {} }],
  [new BoostQuery(dog, 2), { bool: { must: [dogDsl], boost: 2 } }],
  [new ConstantScoreQuery(dog), { constant_score: { filter: dogDsl } }],
  [new TermInSetQuery("f", ["b", "a"]), { terms: { f: ["a", "b"] } }],
  [new TermRangeQuery("f", { gte: 1, lt: 2.5 }), { range: { f: { gte: 1, lt: 2.5 } } }],
  [
    new PrefixQuery("f", "a*", { rewrite: rewrites.scoringBoolean }),
    { prefix: { f: { value: "a*", rewrite: "scoring_boolean" } } },
  ],
  [
    new WildcardQuery("f", "a?", { rewrite: rewrites.topTermsBoostOnly(7) }),
    { wildcard: { f: { value: "a?", rewrite: "top_terms_boost_7" } } },
  ],
  [new WildcardQuery("f", "é*", { caseInsensitive: true }), { regexp: { f: { value: "[Éé].*", flags: "ALL" } } }],
  [new RegexpQuery("f", "c<1-9>&@t"), { regexp: { f: { value: "c<1-9>&@t", flags: "ALL" } } }],
  [new RegexpQuery("f", "\\d+"), { regexp: { f: { value: "[0-9]+", flags: "ALL" } } }],
  [new AutomatonQuery("f", anyOf(["dog", "log"])), { regexp: { f: { value: "[dl]og", flags: "ALL" } } }],
  [
    new FuzzyQuery("f", "dog", {
      maxEdits: 1,
      prefixLength: 2,
      maxExpansions: 9,
      transpositions: false,
      rewrite: rewrites.constantScore,
    }),
    {
      fuzzy: {
        f: {
          value: "dog",
          fuzziness: "1",
          prefix_length: 2,
          max_expansions: 9,
          transpositions: false,
          rewrite: "constant_score",
        },
      },
    },
  ],
];

/** Compiles only while every `QueryDsl` is a query to OpenSearch's client. */
export const asOpenSearch = (dsl: QueryDsl): Types.Common_QueryDsl.QueryContainer => dsl;
