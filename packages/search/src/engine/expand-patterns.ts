import { checkBound, sortDistinct } from "@termata/automaton/support";
import { hasLiveDocument, readableTerm } from "@termata/index/internal";
import { MultiTermQuery } from "../multi-term/multi-term-query.js";
import type { Query } from "../queries/query.js";
import { freshAttributes } from "../rewrites/matching-terms.js";
import { admit } from "./admit.js";
import type { QueryOptions } from "./options.js";
import type { SearchEngine } from "./search-engine.js";

/** The terms that one fuzzy term, pattern or range in a query stands for. */
export interface Expansion {
  readonly query: MultiTermQuery;
  /** The first of them, in order. A rewrite may keep fewer. */
  readonly terms: string[];
  /** How many there are in all. */
  readonly termCount: number;
  /** The work that finding them took. */
  readonly nodesVisited: number;
  /** The terms that a scan would have read: those of the field, in all segments together. */
  readonly dictionarySize: number;
}

/**
 * The terms that each fuzzy term, pattern and range of a query stands for in `engine`, with at most `limit` of each
 * listed, and the work that it took to find them. Linear in the terms found.
 */
export function expandQuery<T extends object>(
  engine: SearchEngine<T>,
  given: Query | string,
  options: QueryOptions & { readonly limit?: number } = {},
): Expansion[] {
  const limit = checkBound(options.limit ?? Infinity, "limit");
  const searcher = engine.searcher(options);
  const query = engine.toQuery(given, options, searcher);
  admit(query, searcher);
  const leavesOf = (part: Query): MultiTermQuery[] =>
    part instanceof MultiTermQuery ? [part] : part.subqueries.flatMap(leavesOf);
  return leavesOf(query).map((leaf) => {
    const source = leaf.sourceFor(searcher);
    const inversion = searcher.inversion(source);
    const found: string[] = [];
    let nodesVisited = 0;
    let dictionarySize = 0;
    for (const [segment, dictionary] of searcher.dictionaries(source).entries()) {
      const terms = source.termsEnum(dictionary, freshAttributes());
      while (terms.advance())
        if (inversion && hasLiveDocument(searcher.segments[segment], inversion.slot, terms.ordinal))
          found.push(terms.term);
      nodesVisited += terms.nodesVisited;
      dictionarySize += dictionary.size;
    }
    const distinct = searcher.segments.length > 1 ? sortDistinct(found, "terms") : found;
    const terms = inversion ? distinct.slice(0, limit).map((term) => readableTerm(inversion, term)) : [];
    return { query: leaf, terms, termCount: distinct.length, nodesVisited, dictionarySize };
  });
}
