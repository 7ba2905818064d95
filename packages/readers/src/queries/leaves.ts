import { BooleanQuery, BoostQuery, ConstantScoreQuery, FuzzyQuery, type Query, rewrites } from "@termata/search";

/** The terms, phrases, patterns and ranges of a query, prohibited ones too. */
export function leavesOf(query: Query): Query[] {
  if (query instanceof BoostQuery || query instanceof ConstantScoreQuery) return leavesOf(query.query);
  if (!(query instanceof BooleanQuery)) return [query];
  return [...query.must, ...query.filter, ...query.should, ...query.mustNot].flatMap(leavesOf);
}

/** `leaf`, such that `engine.expand` lists every term that it accepts. A fuzzy term would keep only its best. */
export function withAllTerms(leaf: Query): Query {
  if (!(leaf instanceof FuzzyQuery)) return leaf;
  const { field, term, minimumSimilarity, maxEdits, prefixLength, transpositions } = leaf;
  const reach = minimumSimilarity === undefined ? { maxEdits } : { minimumSimilarity };
  return new FuzzyQuery(field, term, { ...reach, prefixLength, transpositions, rewrite: rewrites.constantScore });
}
