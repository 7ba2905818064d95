import {
  BooleanQuery,
  BoostQuery,
  ConstantScoreQuery,
  type EngineOptions,
  type Highlights,
  type Id,
  type Query,
  SearchEngine,
} from "@termata/search";
import type { Deadline } from "./deadline.js";

/**
 * Where `query` matches in `documents`. The cluster has no offsets, so an embedded engine with only these finds them.
 */
export function highlightsIn(
  documents: readonly object[],
  query: Query,
  options: EngineOptions,
  deadline: Deadline,
): Map<Id, Highlights> {
  const engine = new SearchEngine<object>({ ...options, accelerate: false });
  for (const document of documents) {
    deadline.check();
    engine.add(document);
  }
  const { hits } = engine.search(query, {
    limit: Infinity,
    highlight: true,
    documents: false,
    timeoutMs: deadline.check(),
  });
  return new Map(hits.map(({ id, highlights }) => [id, highlights]));
}

/**
 * A query for any of what `query` looks for. It still matches a stored document that lacks a field which `query` needs.
 */
export function anyPartOf(query: Query): Query {
  if (query instanceof BoostQuery || query instanceof ConstantScoreQuery) return anyPartOf(query.query);
  if (query instanceof BooleanQuery)
    return new BooleanQuery({ should: [...query.must, ...query.should].map(anyPartOf) });
  return query;
}
