import type { Bounds } from "@termata/automaton";
import { toRegExp } from "@termata/patterns";
import { checkQueryDepth } from "./limits.js";
import { AutomatonQuery } from "./multi-term/automaton-query.js";
import { FuzzyQuery } from "./multi-term/fuzzy-query.js";
import type { MultiTermQuery } from "./multi-term/multi-term-query.js";
import { PrefixQuery, RegexpQuery, WildcardQuery } from "./multi-term/pattern-queries.js";
import { TermInSetQuery } from "./multi-term/term-in-set-query.js";
import { TermRangeQuery } from "./multi-term/term-range-query.js";
import { BooleanQuery } from "./queries/boolean-query.js";
import { MatchAllQuery } from "./queries/match-all-query.js";
import { PhraseQuery } from "./queries/phrase-query.js";
import { checkQuery, type Query } from "./queries/query.js";
import { TermQuery } from "./queries/term-query.js";
import { BoostQuery, ConstantScoreQuery } from "./queries/wrapper-queries.js";
import { BuiltInRewrite, type RewriteKind } from "./rewrites/rewrite-method.js";
import { TextQuery } from "./search-box/text-query.js";

type ByField<Settings> = Record<string, Settings>;

/** A query in the JSON of Elasticsearch and OpenSearch. */
export type QueryDsl =
  | { match_all: Record<string, never> }
  | { match_none: Record<string, never> }
  | { term: ByField<{ value: string }> }
  | { terms: ByField<string[]> }
  | { match_phrase: ByField<{ query: string; slop: number; analyzer: "whitespace" }> }
  | { prefix: ByField<{ value: string; rewrite?: string }> }
  | { wildcard: ByField<{ value: string; rewrite?: string }> }
  | { regexp: ByField<{ value: string; flags: "ALL"; rewrite?: string }> }
  | {
      fuzzy: ByField<{
        value: string;
        fuzziness: string;
        prefix_length: number;
        max_expansions: number;
        transpositions: boolean;
        rewrite?: string;
      }>;
    }
  | { range: ByField<Bounds<string> | Bounds<number>> }
  | { constant_score: { filter: QueryDsl } }
  | {
      bool: {
        must?: QueryDsl[];
        should?: QueryDsl[];
        must_not?: QueryDsl[];
        filter?: QueryDsl[];
        minimum_should_match?: number;
        boost?: number;
      };
    };

/** The first three give the same hits and scores, and `constant_score` is the name that every version knows. */
const REWRITE_NAMES: Readonly<Record<RewriteKind, string>> = {
  constantScoreBlended: "constant_score",
  constantScore: "constant_score",
  constantScoreAuto: "constant_score",
  constantScoreBoolean: "constant_score_boolean",
  scoringBoolean: "scoring_boolean",
  topTermsScoring: "top_terms_",
  topTermsBoostOnly: "top_terms_boost_",
  topTermsBlended: "top_terms_blended_freqs_",
};

/** The most edits that a cluster takes. */
const MAX_FUZZINESS = 2;

/** `query` for Elasticsearch or OpenSearch. Throws a `RangeError` that names whatever has no equivalent there. */
export function toQueryDsl(query: Query): QueryDsl {
  checkQueryDepth(checkQuery(query, "query").nestingDepth - 1, { maxDepth: Infinity });
  return convert(query);
}

function convert(query: Query): QueryDsl {
  if (query instanceof MatchAllQuery) return { match_all: {} };
  if (query instanceof BooleanQuery) return booleanDsl(query);
  if (query instanceof BoostQuery) return { bool: { must: [convert(query.query)], boost: query.boost } };
  if (query instanceof ConstantScoreQuery) return { constant_score: { filter: convert(query.query) } };
  if (query instanceof PhraseQuery) return phraseDsl(query);
  if (query instanceof FuzzyQuery) return fuzzyDsl(query);
  if (query instanceof AutomatonQuery) return automatonDsl(query);
  if (query instanceof TermQuery) {
    if (query.asWritten || query.documentFrequency !== undefined)
      throw refusal("A TermQuery with asWritten or documentFrequency");
    return { term: { [query.field]: { value: query.term } } };
  }
  if (query instanceof TermInSetQuery) return { terms: { [constantField(query, "TermInSetQuery")]: [...query.terms] } };
  if (query instanceof TermRangeQuery) return { range: { [constantField(query, "TermRangeQuery")]: boundsDsl(query) } };
  throw refusal(query instanceof TextQuery ? "The query of searchText" : query.constructor.name);
}

function boundsDsl({ gte, gt, lte, lt }: TermRangeQuery): Bounds<string> | Bounds<number> {
  const bounds = Object.entries({ gte, gt, lte, lt }).filter(([, bound]) => bound !== undefined);
  if (bounds.some(([, bound]) => bound === Infinity || bound === -Infinity)) throw refusal("An infinite bound");
  // The client's types allow no mixture, and a cluster reads a number from text.
  const areNumbers = bounds.every(([, bound]) => typeof bound === "number");
  return Object.fromEntries(bounds.map(([name, bound]) => [name, areNumbers ? bound : String(bound)]));
}

function booleanDsl({ must, should, mustNot, filter, minimumShouldMatch }: BooleanQuery): QueryDsl {
  // A cluster would match everything else for the first, and lower the minimum for the second.
  if (must.length + should.length + filter.length === 0 || minimumShouldMatch > should.length)
    return { match_none: {} };
  const groups = Object.entries({ must, should, must_not: mustNot, filter }).filter(
    ([, clauses]) => clauses.length > 0,
  );
  const bool = Object.fromEntries(groups.map(([occur, clauses]) => [occur, clauses.map(convert)]));
  return { bool: minimumShouldMatch > 0 ? { ...bool, minimum_should_match: minimumShouldMatch } : bool };
}

function phraseDsl({ field, terms, positions, slop }: PhraseQuery): QueryDsl {
  if (positions.some((position, i) => position !== i)) throw refusal("A PhraseQuery with gaps in its positions");
  if (terms.some((term) => /^$|\s/.test(term))) throw refusal("A PhraseQuery with white space in a term");
  // The terms are analyzed already, so the cluster should only split them.
  return { match_phrase: { [field]: { query: terms.join(" "), slop, analyzer: "whitespace" } } };
}

function fuzzyDsl(query: FuzzyQuery): QueryDsl {
  const { field, term, maxEdits, prefixLength, maxExpansions, transpositions } = query;
  if (query.minimumSimilarity !== undefined) throw refusal("A FuzzyQuery with a minimumSimilarity");
  if (maxEdits > MAX_FUZZINESS) throw refusal(`A FuzzyQuery with maxEdits above ${MAX_FUZZINESS}`);
  const settings = {
    value: term,
    fuzziness: String(maxEdits),
    prefix_length: prefixLength,
    max_expansions: asInt(maxExpansions),
    transpositions,
  };
  return {
    fuzzy: { [field]: { ...settings, ...rewriteSetting(query, `top_terms_blended_freqs_${asInt(maxExpansions)}`) } },
  };
}

function automatonDsl(query: AutomatonQuery): QueryDsl {
  const { field } = query;
  const rewrite = rewriteSetting(query, "constant_score");
  // A cluster's case_insensitive covers only ASCII, so those patterns go as regexps that spell out each case.
  if (query instanceof PrefixQuery && !query.caseInsensitive)
    return { prefix: { [field]: { value: query.prefix, ...rewrite } } };
  if (query instanceof WildcardQuery && !query.caseInsensitive)
    return { wildcard: { [field]: { value: query.pattern, ...rewrite } } };
  const value =
    query instanceof RegexpQuery && query.isPlain && luceneAgrees(query.pattern)
      ? query.pattern
      : toRegExp(query.automaton);
  return { regexp: { [field]: { value, flags: "ALL", ...rewrite } } };
}

/** Lucene lacks our escapes, and gives the empty language where that is repeated zero times. */
function luceneAgrees(pattern: string): boolean {
  const mayRepeatNothing = /[#&~]|\[\^/.test(pattern) && /\*|\{0/.test(pattern);
  return !/\\[a-zA-Z]/.test(pattern) && !mayRepeatNothing;
}

function rewriteName({ rewriteMethod }: MultiTermQuery): string {
  if (!(rewriteMethod instanceof BuiltInRewrite)) throw refusal("A custom rewrite method");
  const name = REWRITE_NAMES[rewriteMethod.kind];
  return name.endsWith("_") ? name + asInt(rewriteMethod.parameters[0]) : name;
}

function rewriteSetting(query: MultiTermQuery, byDefault: string): { rewrite?: string } {
  const rewrite = rewriteName(query);
  return rewrite === byDefault ? {} : { rewrite };
}

/** The field of a query that a cluster always gives a constant score. */
function constantField(query: MultiTermQuery, name: string): string {
  if (rewriteName(query).startsWith("constant_score")) return query.field;
  throw refusal(`A ${name} with the rewrite ${query.rewriteMethod}`);
}

function asInt(count: number): number {
  return Math.min(count, 2 ** 31 - 1);
}

function refusal(what: string): RangeError {
  return new RangeError(`${what} has no equivalent in the query DSL`);
}
