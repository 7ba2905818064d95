import { Heap } from "@termata/automaton/internal";
import { hasLiveDocument } from "@termata/index/internal";
import type { Searcher } from "../searcher.js";
import { type BoostedTerm, byTerm, everyMatch, freshAttributes } from "./matching-terms.js";
import type { TermSource } from "./rewrite-method.js";

function isWorse(a: BoostedTerm, b: BoostedTerm): boolean {
  return a.boost !== b.boost ? a.boost < b.boost : byTerm(a, b) > 0;
}

/** The `size` terms of `query` with the highest boosts, ties going to the earlier term, in term order. */
export function topTerms(query: TermSource, searcher: Searcher, size: number): BoostedTerm[] {
  const capacity = Math.min(size, searcher.maxClauses);
  const best = new Heap<BoostedTerm>(isWorse);
  const kept = new Set<string>();
  const attributes = freshAttributes();
  everyMatch(query, searcher, attributes, (terms, segment, { slot }) => {
    const boost = Math.fround(terms.boost ?? 1);
    // A term that only removed documents have would take the place of one that finds something.
    if (boost < attributes.lowestCompetitiveBoost || !hasLiveDocument(searcher.segments[segment], slot, terms.ordinal))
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
