export { LimitError } from "@termata/automaton";
export {
  type Analyzer,
  type AnalyzerOptions,
  CorruptDataError,
  createAnalyzer,
  type Field,
  type FieldOptions,
  type Fields,
  type Id,
  keywordAnalyzer,
  standardAnalyzer,
  type Token,
} from "@termata/index";
export { PatternSyntaxError } from "@termata/patterns";
export type { TermDictionary, TermsEnum } from "@termata/terms";
export type { ExpandedTerm } from "./engine/expand.js";
export type { Explanation } from "./engine/explain.js";
export type {
  EngineOptions,
  FindOptions,
  LoadOptions,
  QueryOptions,
  SearchOptions,
  SearchTextOptions,
  SuggestOptions,
} from "./engine/options.js";
export type { Hit, SearchResult } from "./engine/results.js";
export { SearchEngine } from "./engine/search-engine.js";
export { QuerySyntaxError, TooManyClausesError } from "./errors.js";
export type { Highlight, Highlights } from "./highlight/highlights.js";
export { highlightHtml, type SnippetOptions, type SnippetPart, snippet } from "./highlight/snippet.js";
export type { QueryLimits } from "./limits.js";
export { AutomatonQuery } from "./multi-term/automaton-query.js";
export { FilteredTermsEnum, type TermVerdict } from "./multi-term/filtered-terms-enum.js";
export { FuzzyQuery, type FuzzyQueryOptions } from "./multi-term/fuzzy-query.js";
export { type MultiTermOptions, MultiTermQuery } from "./multi-term/multi-term-query.js";
export { PrefixQuery, type PrefixQueryOptions, RegexpQuery, WildcardQuery } from "./multi-term/pattern-queries.js";
export { TermInSetQuery } from "./multi-term/term-in-set-query.js";
export { TermRangeQuery } from "./multi-term/term-range-query.js";
export { type BooleanClauses, BooleanQuery } from "./queries/boolean-query.js";
export { escapeQuery } from "./queries/escape.js";
export { MatchAllQuery } from "./queries/match-all-query.js";
export { PhraseQuery, type PhraseQueryOptions } from "./queries/phrase-query.js";
export { Query } from "./queries/query.js";
export { TermQuery, type TermQueryOptions } from "./queries/term-query.js";
export { BoostQuery, ConstantScoreQuery } from "./queries/wrapper-queries.js";
export type { FacetOptions, RangeCount, ValueCount } from "./refine/facets.js";
export type { Filter } from "./refine/filter.js";
export type { SortKey } from "./refine/order.js";
export type { RewriteMethod, TermSource, TermsAttributes } from "./rewrites/rewrite-method.js";
export { type AutoRewriteOptions, rewrites } from "./rewrites/rewrites.js";
export type { ScorePart } from "./scoring/scorer.js";
export type { Suggestion } from "./search-box/suggest.js";
export type { Searcher, TermScope } from "./searcher.js";
export { type ParseOptions, parseQuery } from "./syntax/parse-query.js";
export { type QueryDsl, toQueryDsl } from "./to-query-dsl.js";
