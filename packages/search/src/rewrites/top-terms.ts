import { checkBound, Heap } from "@termata/automaton/support";
import { hasLiveDocument } from "@termata/index/internal";
import type { Query } from "../queries/query.js";
import type { Searcher } from "../searcher.js";
import { boostedClauses } from "./clauses.js";
import { type BoostedTerm, byTerm, everyMatch, freshAttributes, termQueryOf } from "./matching-terms.js";
import { BuiltInRewrite, type RewriteKind, type RewriteMethod, type TermSource } from "./rewrite-method.js";

/** A rewrite into the best `size` terms. `clauseMaker` sees them all, and says what query each becomes. */
export function topTermsRewrite(
  kind: RewriteKind,
  size: number,
  clauseMaker: (query: TermSource, searcher: Searcher, terms: readonly BoostedTerm[]) => (term: string) => Query,
): RewriteMethod {
  return new BuiltInRewrite(kind, [checkBound(size, "size", 1)], (query, searcher) => {
    const terms = topTerms(query, searcher, size);
    return boostedClauses(terms, clauseMaker(query, searcher, terms));
  });
}

/** `rewrites.topTermsBlended`. */
export function topTermsBlended(size: number): RewriteMethod {
  return topTermsRewrite("topTermsBlended", size, (query, searcher, terms) => {
    const highest = terms.reduce((most, { term }) => Math.max(most, searcher.documentFrequency(query, term)), 0);
    return (term) => termQueryOf(query, searcher, term, highest);
  });
}

/** Whether `method` keeps a bounded number of terms, in which case its result counts as one clause. */
export function keepsTopTerms(method: RewriteMethod): boolean {
  return method instanceof BuiltInRewrite && method.kind.startsWith("topTerms");
}

function isWorse(a: BoostedTerm, b: BoostedTerm): boolean {
  return a.boost !== b.boost ? a.boost < b.boost : byTerm(a, b) > 0;
}

/** The `size` terms of `query` with the highest boosts, ties going to the earlier term, in term order. */
function topTerms(query: TermSource, searcher: Searcher, size: number): BoostedTerm[] {
  const capacity = Math.min(size, searcher.maxClauses);
  const best = new Heap<BoostedTerm>(isWorse);
  const kept = new Set<string>();
  const attributes = freshAttributes();
  everyMatch(query, searcher, attributes, (terms, segment, { slot }) => {
    const boost = Math.fround(terms.boost ?? 1);
    // Ties go to the earlier term, and within the first segment all those that are kept are earlier.
    const lowest = attributes.lowestCompetitiveBoost;
    if (boost < lowest || (boost === lowest && segment === 0 && best.size === capacity)) return true;
    // A term that only removed documents have would take the place of one that finds something.
    if (searcher.segments[segment].removed && !hasLiveDocument(searcher.segments[segment], slot, terms.ordinal))
      return true;
    const { term } = terms;
    if (kept.has(term)) return true;
    kept.add(term);
    best.push({ term, boost });
    if (best.size > capacity) kept.delete((best.pop() as BoostedTerm).term);
    if (best.size === capacity) attributes.lowestCompetitiveBoost = (best.top as BoostedTerm).boost;
    return true;
  });
  return best.items.toSorted(byTerm);
}
