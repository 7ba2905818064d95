/** A query in the cluster's JSON. */
export type Dsl = object;

/** Matches every document, with a score of 1. */
export const EVERYTHING: Dsl = { match_all: {} };

/** Matches no document. */
export const NOTHING: Dsl = { match_none: {} };

/** The matches of `filter`, each with `score`. */
export function constant(filter: Dsl, score: number): Dsl {
  return { constant_score: { filter, boost: score } };
}

/** The matches of `query`, with its scores multiplied by `boost`. */
export function boosted(query: Dsl, boost: number): Dsl {
  return boost === 1 ? query : { bool: { must: query, boost } };
}

/** The matches of any of `queries`, with the sum of their scores. */
export function anyOf(queries: readonly Dsl[]): Dsl {
  // With no clause, a cluster would match everything.
  return queries.length <= 1 ? (queries[0] ?? NOTHING) : { bool: { should: queries } };
}

/** The matches of `query` that `filter` lets through, with their scores. */
export function filtered(query: Dsl, filter: Dsl | undefined): Dsl {
  return filter ? { bool: { must: query, filter } } : query;
}

/** The matches of any of `queries`, with the best of their scores and `shareOfOthers` of the rest. */
export function bestOf(queries: readonly Dsl[], shareOfOthers: number): Dsl {
  return queries.length <= 1 ? (queries[0] ?? NOTHING) : { dis_max: { queries, tie_breaker: shareOfOthers } };
}

/** The documents that have any term within so many `edits` of `word` in the cluster's field `name`, however many. */
export function near(name: string, word: string, edits: number, prefixLength = 0): Dsl {
  return {
    fuzzy: { [name]: { value: word, fuzziness: edits, prefix_length: prefixLength, rewrite: "constant_score" } },
  };
}
