import { BooleanQuery, BoostQuery, ConstantScoreQuery, type Query } from "@termata/search";

/**
 * A query for any of what `query` looks for. Where a stored document lacks a field, `query` itself may no longer match
 * it, and would then highlight nothing.
 */
export function anyPartOf(query: Query): Query {
  if (query instanceof BoostQuery || query instanceof ConstantScoreQuery) return anyPartOf(query.query);
  if (query instanceof BooleanQuery)
    return new BooleanQuery({ should: [...query.must, ...query.should].map(anyPartOf) });
  return query;
}
