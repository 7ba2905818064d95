import { checkBound, checkFlag, checkInteger } from "@termata/automaton/support";
import { storedDocument } from "@termata/index/internal";
import type { Collector, ScoredDocument } from "../collect/collector.js";
import { facetCollector } from "../collect/facet-counts.js";
import { SortedHits } from "../collect/sorted-hits.js";
import { TopHits } from "../collect/top-hits.js";
import { highlightsOf, subjectOf } from "../highlight/highlights.js";
import type { Query } from "../queries/query.js";
import { facetsOf } from "../refine/facets.js";
import { orderOf } from "../refine/order.js";
import { withList } from "../scoring/doc-set.js";
import type { Scorer } from "../scoring/scorer.js";
import { liveSizeOf, withoutRemoved } from "../scoring/set-algebra.js";
import type { Searcher } from "../searcher.js";
import { admit, applyFilter } from "./admit.js";
import type { ResultOptions } from "./options.js";
import type { FacetCounts, Hit, SearchResult } from "./results.js";

/** Finds the matches of `query` once, and makes the total, the hits and the facets of them. */
export function runSearch(
  query: Query,
  searcher: Searcher,
  options: ResultOptions,
): SearchResult<unknown> & { readonly facets?: FacetCounts } {
  const { limit = 10, offset = 0, documents = true, highlight } = options;
  checkFlag(documents, "documents");
  checkFlag(highlight, "highlight");
  const top = hitCollector(checkInteger(offset, "offset") + checkBound(limit, "limit"), options, searcher);
  const facets = options.facets === undefined ? [] : facetsOf(options.facets, searcher.schema);
  const counters = facets.map((facet) => facetCollector(facet, searcher));
  applyFilter(options.filter, searcher);
  const weight = admit(query, searcher).weigh(searcher, 1);

  // Ranking looks at so few matches that it can pass over the removed ones as it meets them.
  const skipsRemoved = top instanceof TopHits && counters.length === 0;
  let total = 0;
  const scorers = searcher.segments.map((_, segment) => {
    const scorer = weight(segment);
    if (!scorer) return undefined;
    const space = searcher.workspace(segment);
    let matches = searcher.matchesOf(scorer, segment);
    if (!skipsRemoved) matches = withoutRemoved(matches, space);
    const size = skipsRemoved ? liveSizeOf(matches, space) : matches.size;
    if (size === 0) return undefined;
    total += size;
    const found = { segment, scorer, matches: counters.length > 0 ? withList(matches, space) : matches, space };
    if (limit > 0) top.collect(found);
    for (const counter of counters) counter.collect(found);
    return scorer;
  });

  const page = offset === 0 ? top.finish() : top.finish().slice(offset);
  const hits = page.map((found) =>
    fetchHit(found, highlight ? scorers[found.segment] : undefined, documents, searcher),
  );
  const counts = facets.map(({ field }, i) => [field.name, counters[i].finish()] as const);
  searcher.scratch.release();
  return options.facets === undefined ? { total, hits } : { total, hits, facets: Object.fromEntries(counts) };
}

function hitCollector(size: number, options: ResultOptions, searcher: Searcher): Collector<ScoredDocument[]> {
  if (options.sort === undefined && options.boostBy === undefined) return new TopHits(size);
  const order = orderOf(options, searcher.schema);
  return order.keys.length > 0 || order.boostBy ? new SortedHits(size, order, searcher) : new TopHits(size);
}

/** The hit for a document, with the highlights of `highlighter` if there is one. */
function fetchHit(
  { segment, doc, score }: ScoredDocument,
  highlighter: Scorer | undefined,
  withDocument: boolean,
  { segments, interrupt }: Searcher,
): Hit<unknown> {
  interrupt?.();
  const hit: { -readonly [Key in keyof Hit<unknown>]?: Hit<unknown>[Key] } = {
    id: segments[segment].ids.idOf(doc),
    score,
  };
  const document = withDocument || highlighter ? storedDocument(segments[segment], doc) : undefined;
  if (withDocument) hit.document = document;
  if (highlighter) hit.highlights = highlightsOf(highlighter.explain(subjectOf(doc, document, interrupt)), interrupt);
  return hit as Hit<unknown>;
}
