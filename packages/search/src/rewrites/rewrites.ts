import { checkBound, checkNumber, checkSpelling } from "@termata/automaton/support";
import { BooleanQuery } from "../queries/boolean-query.js";
import type { Query } from "../queries/query.js";
import { ConstantScoreQuery } from "../queries/wrapper-queries.js";
import type { Searcher } from "../searcher.js";
import { boostedClauses, clausesLeft, tooManyTerms } from "./clauses.js";
import { type BoostedTerm, distinctTerms, termQueryOf } from "./matching-terms.js";
import { BuiltInRewrite, type RewriteMethod, type TermSource } from "./rewrite-method.js";
import { constantScoreBlended, TermSetQuery } from "./term-set-query.js";
import { topTermsBlended, topTermsRewrite } from "./top-terms.js";

/** Where `constantScoreAuto` turns from a boolean query to a bit set. */
export interface AutoRewriteOptions {
  /** At this many terms. The default is 350. */
  readonly termCountCutoff?: number;
  /** Where the terms' documents come to this percentage of the index. The default is 0.1. */
  readonly docCountPercent?: number;
}

/** The built-in rewrite methods. */
export interface Rewrites {
  /** Scores 1, through a bit set, which the commonest terms join 32 documents at a time. The default. */
  readonly constantScoreBlended: RewriteMethod;
  /** Runs as `constantScoreBlended` does. */
  readonly constantScore: RewriteMethod;
  /** Scores 1, through a clause for each term. Throws `TooManyClausesError` past the clause limit. */
  readonly constantScoreBoolean: RewriteMethod;
  /** Scores 1: as `constantScoreBoolean` below both cutoffs and the clause limit, else as `constantScore`. */
  constantScoreAuto(options?: AutoRewriteOptions): RewriteMethod;
  /** Sums BM25 times the boost over a clause for each term. Throws `TooManyClausesError` past the clause limit. */
  readonly scoringBoolean: RewriteMethod;
  /** As `scoringBoolean`, for the `size` terms with the highest boosts. The clause limit caps `size`. */
  topTermsScoring(size: number): RewriteMethod;
  /** As `topTermsScoring`, but a term scores only its boost. */
  topTermsBoostOnly(size: number): RewriteMethod;
  /** As `topTermsScoring`, but every term counts as common as the most common. The default of fuzzy queries. */
  topTermsBlended(size: number): RewriteMethod;
}

/** Ways to turn a query for many terms into one that can be scored. */
export const rewrites: Rewrites = /* @__PURE__ */ Object.freeze({
  constantScoreBlended,
  constantScore: /* @__PURE__ */ new BuiltInRewrite("constantScore", [], (query) => new TermSetQuery(query)),
  constantScoreBoolean: /* @__PURE__ */ new BuiltInRewrite("constantScoreBoolean", [], (query, searcher) =>
    constantClauses(query, searcher, allTerms(query, searcher)),
  ),
  scoringBoolean: /* @__PURE__ */ new BuiltInRewrite("scoringBoolean", [], (query, searcher) =>
    boostedClauses(allTerms(query, searcher), (term) => termQueryOf(query, searcher, term)),
  ),

  constantScoreAuto(options: AutoRewriteOptions = {}): RewriteMethod {
    checkSpelling(options, ["termCountCutoff", "docCountPercent"]);
    const { termCountCutoff = 350, docCountPercent = 0.1 } = options;
    checkBound(termCountCutoff, "termCountCutoff");
    checkNumber(docCountPercent, "docCountPercent", docCountPercent >= 0 && docCountPercent <= 100, "from 0 to 100");
    return new BuiltInRewrite("constantScoreAuto", [termCountCutoff, docCountPercent], (query, searcher) => {
      const terms = distinctTerms(query, searcher, Math.min(termCountCutoff - 1, clausesLeft(searcher)));
      const visits = terms?.reduce((sum, { term }) => sum + searcher.documentFrequency(query, term), 0) ?? Infinity;
      const isCheap = terms && visits < Math.floor((docCountPercent / 100) * searcher.documentCount);
      return isCheap ? constantClauses(query, searcher, terms) : new TermSetQuery(query);
    });
  },

  topTermsScoring: (size: number) =>
    topTermsRewrite("topTermsScoring", size, (query, searcher) => (term) => termQueryOf(query, searcher, term)),

  topTermsBoostOnly: (size: number) =>
    topTermsRewrite(
      "topTermsBoostOnly",
      size,
      (query, searcher) => (term) => new ConstantScoreQuery(termQueryOf(query, searcher, term)),
    ),

  topTermsBlended,
});

function allTerms(query: TermSource, searcher: Searcher): BoostedTerm[] {
  const terms = distinctTerms(query, searcher, clausesLeft(searcher));
  if (!terms) throw tooManyTerms(query, searcher);
  return terms;
}

function constantClauses(query: TermSource, searcher: Searcher, terms: readonly BoostedTerm[]): Query {
  return new ConstantScoreQuery(
    new BooleanQuery({ should: terms.map(({ term }) => termQueryOf(query, searcher, term)) }),
  );
}
