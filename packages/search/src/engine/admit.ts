import { TooManyClausesError } from "../errors.js";
import { checkQueryDepth } from "../limits.js";
import { type Query, rewriteFully } from "../queries/query.js";
import { type Filter, filterQuery } from "../refine/filter.js";
import type { Searcher } from "../searcher.js";

/** Holds `query` against the limits, and rewrites it into the query that runs. */
export function admit(query: Query, searcher: Searcher): Query {
  checkQueryDepth(query.nestingDepth - 1, searcher.limits);
  if (query.clauseCount > searcher.maxClauses) throw new TooManyClausesError(searcher.maxClauses);
  searcher.clauseCount = query.clauseCount;
  searcher.interrupt?.();
  return rewriteFully(query, searcher);
}

/** Hides from `searcher` the documents that `filter` does not let through. */
export function applyFilter(filter: Filter | undefined, searcher: Searcher): void {
  if (filter !== undefined)
    searcher.restrictTo(admit(filterQuery(filter, searcher.schema), searcher).weigh(searcher, 0));
}
