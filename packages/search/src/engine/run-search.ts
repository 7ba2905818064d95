import { checkBound, checkFlag, checkInteger } from "@termata/automaton/support";
import type { Id } from "@termata/index";
import { storedDocument } from "@termata/index/internal";
import { TopHits } from "../collect/top-hits.js";
import { TooManyClausesError } from "../errors.js";
import { type Highlights, highlightsOf, subjectOf } from "../highlight/highlights.js";
import { checkQueryDepth } from "../limits.js";
import { type Query, rewriteFully } from "../queries/query.js";
import { without } from "../scoring/set-algebra.js";
import type { Searcher } from "../searcher.js";

/** Which hits to return, and with what. */
export interface ResultOptions {
  /** How many. The default is 10. */
  readonly limit?: number;
  /** How many of the best to pass over. The default is 0. */
  readonly offset?: number;
  /** Whether each hit carries its document. The default is true. */
  readonly documents?: boolean;
  /** Whether each hit carries `highlights`. The default is false. */
  readonly highlight?: boolean;
}

/** A document that matched. */
export interface Hit<T> {
  readonly id: Id;
  readonly score: number;
  /** A fresh copy, as JSON keeps it. Missing with `documents: false`. */
  readonly document: T;
  /** Present with `highlight: true`. */
  readonly highlights?: Highlights;
}

/** What a search found. */
export interface SearchResult<T, Found extends Hit<T> = Hit<T>> {
  /** Exactly how many documents match. */
  readonly total: number;
  /** Best first. Ties keep the order of adding. */
  readonly hits: Found[];
}

/** Holds `query` against the limits. */
export function admit(query: Query, searcher: Searcher): void {
  checkQueryDepth(query.nestingDepth - 1, searcher.limits);
  if (query.clauseCount > searcher.maxClauses) throw new TooManyClausesError(searcher.maxClauses);
  searcher.clauseCount = query.clauseCount;
  searcher.interrupt?.();
}

/** Rewrites and scores `query`, and fetches the hits that are asked for. */
export function runSearch(query: Query, searcher: Searcher, options: ResultOptions): SearchResult<unknown> {
  const { limit = 10, offset = 0, documents = true, highlight } = options;
  checkFlag(documents, "documents");
  checkFlag(highlight, "highlight");
  const top = new TopHits(checkInteger(offset, "offset") + checkBound(limit, "limit"));
  let total = 0;
  const { segments, interrupt } = searcher;
  admit(query, searcher);
  const weight = rewriteFully(query, searcher).weigh(searcher, 1);
  const scorers = segments.map(({ removed }, segment) => {
    const scorer = weight(segment);
    if (!scorer) return undefined;
    const space = searcher.workspace(segment);
    const matches = without(scorer.matches(searcher.visible(segment)), removed, space);
    total += matches.size;
    if (limit > 0 && matches.size > 0) top.collect({ segment, scorer, matches, space });
    return scorer;
  });
  const hits = top
    .finish()
    .slice(offset)
    .map(({ segment, doc, score }) => {
      interrupt?.();
      const hit: { -readonly [Key in keyof Hit<unknown>]?: Hit<unknown>[Key] } = {
        id: segments[segment].ids.idOf(doc),
        score,
      };
      const document = documents || highlight ? storedDocument(segments[segment], doc) : undefined;
      if (documents) hit.document = document;
      if (highlight) hit.highlights = highlightsOf(scorers[segment]?.explain(subjectOf(doc, document, interrupt)));
      return hit as Hit<unknown>;
    });
  searcher.scratch.release();
  return { total, hits };
}
