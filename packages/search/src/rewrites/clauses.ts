import { TooManyClausesError } from "../errors.js";
import { BooleanQuery } from "../queries/boolean-query.js";
import type { Query } from "../queries/query.js";
import { BoostQuery } from "../queries/wrapper-queries.js";
import type { Searcher } from "../searcher.js";
import type { BoostedTerm } from "./matching-terms.js";
import type { TermSource } from "./rewrite-method.js";

/** A disjunction of `terms`, each with its boost. As in Lucene, a negative boost counts as 0. */
export function boostedClauses(terms: readonly BoostedTerm[], clauseOf: (term: string) => Query): Query {
  const should = terms.map(({ term, boost }) =>
    boost === 1 ? clauseOf(term) : new BoostQuery(clauseOf(term), Math.max(boost, 0)),
  );
  return new BooleanQuery({ should });
}

/** How many clauses one clause may still become. */
export function clausesLeft({ maxClauses, clauseCount }: Searcher): number {
  return maxClauses - clauseCount + 1;
}

/** Counts the clauses that `query` has been rewritten into, and refuses too many. */
export function countClauses(query: TermSource, rewritten: Query, searcher: Searcher): void {
  if (rewritten.clauseCount > clausesLeft(searcher)) throw tooManyTerms(query, searcher);
  searcher.clauseCount += rewritten.clauseCount - 1;
}

/** The error for a pattern whose terms do not fit the clause limit. */
export function tooManyTerms({ field }: TermSource, { maxClauses }: Searcher): TooManyClausesError {
  const cause = `A pattern in field ${JSON.stringify(field)} expands to too many clauses`;
  return new TooManyClausesError(maxClauses, cause, "Use rewrites.constantScoreBlended or rewrites.topTermsScoring");
}
