import type { Bounds } from "@termata/automaton";
import { toRegExp } from "@termata/patterns";
import { checkQueryDepth } from "./limits.js";
import { AutomatonQuery } from "./multi-term/automaton-query.js";
import { FuzzyQuery } from "./multi-term/fuzzy-query.js";
import { MultiTermQuery } from "./multi-term/multi-term-query.js";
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
  | { bool: BoolDsl<QueryDsl> };

type BoolDsl<Clause> = {
  must?: Clause[];
  should?: Clause[];
  must_not?: Clause[];
  filter?: Clause[];
  minimum_should_match?: number;
  boost?: number;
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

const BUILT_INS = [
  MatchAllQuery,
  BooleanQuery,
  BoostQuery,
  ConstantScoreQuery,
  TermQuery,
  PhraseQuery,
  FuzzyQuery,
  AutomatonQuery,
  TermInSetQuery,
  TermRangeQuery,
] as const;

/** The most edits that a cluster takes. */
const MAX_FUZZINESS = 2;

/** `query` for Elasticsearch or OpenSearch. Throws a `RangeError` that names whatever has no equivalent there. */
export function toQueryDsl(query: Query): QueryDsl {
  checkQueryDepth(checkQuery(query, "query").nestingDepth - 1, { maxDepth: Infinity });
  return convert(query);
}

function convert(query: Query): QueryDsl {
  checkBuiltIn(query);
  if (query instanceof MultiTermQuery && query.isForStemmedField)
    throw refusal(`${query}, which searches the words as written in a field that stems,`);
  if (query instanceof MatchAllQuery) return { match_all: {} };
  if (query instanceof BooleanQuery) return booleanDsl(query, convert);
  if (query instanceof BoostQuery) return { bool: { must: [convert(query.query)], boost: query.boost } };
  if (query instanceof ConstantScoreQuery) return { constant_score: { filter: convert(query.query) } };
  if (query instanceof PhraseQuery) return phraseDsl(query);
  if (query instanceof FuzzyQuery) return fuzzyDsl(query, query.field);
  if (query instanceof AutomatonQuery) return automatonDsl(query, query.field);
  if (query instanceof TermQuery) {
    if (query.asWritten || query.documentFrequency !== undefined)
      throw refusal("A TermQuery with asWritten or documentFrequency");
    return { term: { [query.field]: { value: query.term } } };
  }
  if (query instanceof TermInSetQuery)
    return { terms: { [checkConstant(query, "TermInSetQuery").field]: [...query.terms] } };
  const range = checkConstant(query as TermRangeQuery, "TermRangeQuery");
  return { range: { [range.field]: boundsDsl(range) } };
}

/** Throws for a query of the user's own, also where that is a subclass which finds other terms than its parent does. */
export function checkBuiltIn(query: Query): void {
  const parent = BUILT_INS.find((kind) => query instanceof kind)?.prototype;
  const isInherited = (method: string): boolean => Reflect.get(query, method) === Reflect.get(parent as Query, method);
  if (parent && isInherited("rewrite") && isInherited("termsEnum")) return;
  throw refusal(query instanceof TextQuery ? "The query of searchText" : query.constructor.name);
}

function boundsDsl({ gte, gt, lte, lt }: TermRangeQuery): Bounds<string> | Bounds<number> {
  const bounds = Object.entries({ gte, gt, lte, lt }).filter(([, bound]) => bound !== undefined);
  if (bounds.some(([, bound]) => bound === Infinity || bound === -Infinity)) throw refusal("An infinite bound");
  // The client's types allow no mixture, and a cluster reads a number from text.
  const areNumbers = bounds.every(([, bound]) => typeof bound === "number");
  return Object.fromEntries(bounds.map(([name, bound]) => [name, areNumbers ? bound : String(bound)]));
}

/** A boolean query, with each clause as `convertClause` writes it. */
export function booleanDsl<Clause>(
  { must, should, mustNot, filter, minimumShouldMatch }: BooleanQuery,
  convertClause: (clause: Query) => Clause,
): { match_none: Record<string, never> } | { bool: BoolDsl<Clause> } {
  // A cluster would match everything else for the first, and lower the minimum for the second.
  if (must.length + should.length + filter.length === 0 || minimumShouldMatch > should.length)
    return { match_none: {} };
  const groups = Object.entries({ must, should, must_not: mustNot, filter }).filter(
    ([, clauses]) => clauses.length > 0,
  );
  const bool = Object.fromEntries(groups.map(([occur, clauses]) => [occur, clauses.map(convertClause)]));
  return { bool: minimumShouldMatch > 0 ? { ...bool, minimum_should_match: minimumShouldMatch } : bool };
}

function phraseDsl({ field, terms, positions, slop }: PhraseQuery): QueryDsl {
  if (positions.some((position, i) => position !== i)) throw refusal("A PhraseQuery with gaps in its positions");
  if (terms.some((term) => /^$|\s/.test(term))) throw refusal("A PhraseQuery with white space in a term");
  // The terms are analyzed already, so the cluster should only split them.
  return { match_phrase: { [field]: { query: terms.join(" "), slop, analyzer: "whitespace" } } };
}

/** A fuzzy query on the cluster's `field`. */
export function fuzzyDsl(query: FuzzyQuery, field: string): QueryDsl {
  const { term, maxEdits, prefixLength, maxExpansions, transpositions } = query;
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

/** A prefix, wildcard, regexp or automaton query on the cluster's `field`. */
export function automatonDsl(query: AutomatonQuery, field: string): QueryDsl {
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

/**
 * Whether Lucene 8, 9 and 10 all read `pattern` as we do. They lack our escapes of letters, differ on a backslash in a
 * class, and give the empty language where that is repeated zero times. OpenSearch 3 reads `~` as a plain character.
 */
function luceneAgrees(pattern: string): boolean {
  const mayRepeatNothing = /[#&]|\[\^/.test(pattern) && /\*|\{0/.test(pattern);
  const mayEscapeInClass = pattern.includes("[") && pattern.includes("\\");
  return !/~|\\[a-zA-Z]/.test(pattern) && !mayEscapeInClass && !mayRepeatNothing;
}

/** The cluster's name for the rewrite method of a query. */
export function rewriteName({ rewriteMethod }: MultiTermQuery): string {
  if (!(rewriteMethod instanceof BuiltInRewrite)) throw refusal("A custom rewrite method");
  const name = REWRITE_NAMES[rewriteMethod.kind];
  return name.endsWith("_") ? name + asInt(rewriteMethod.parameters[0]) : name;
}

function rewriteSetting(query: MultiTermQuery, byDefault: string): { rewrite?: string } {
  const rewrite = rewriteName(query);
  return rewrite === byDefault ? {} : { rewrite };
}

/** Returns a query that a cluster always gives a constant score, if that is what it asks for. */
export function checkConstant<T extends MultiTermQuery>(query: T, name: string): T {
  if (rewriteName(query).startsWith("constant_score")) return query;
  throw refusal(`A ${name} with the rewrite ${query.rewriteMethod}`);
}

function asInt(count: number): number {
  return Math.min(count, 2 ** 31 - 1);
}

/** The error for `what` a cluster cannot run. */
export function refusal(what: string): RangeError {
  return new RangeError(`${what} has no equivalent in the query DSL`);
}
