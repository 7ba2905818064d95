import { compareCodePoints } from "@termata/automaton/support";
import { type Inversion, readableTerm } from "@termata/index/internal";
import type { TermsEnum } from "@termata/terms";
import { RunsEnum } from "@termata/terms/internal";
import { TermQuery } from "../queries/term-query.js";
import type { OrdinalRuns } from "../scoring/term-set-scorer.js";
import type { Searcher } from "../searcher.js";
import type { TermSource, TermsAttributes } from "./rewrite-method.js";

/** About what it costs to spell a term and weigh it, and to note a run of ordinals. */
const VISIT_STEPS = 48;
const RUN_STEPS = 8;

/** A term that a query matches. */
export interface BoostedTerm {
  readonly term: string;
  readonly boost: number;
}

/** Attributes that rule out no term. */
export function freshAttributes(): TermsAttributes {
  return { lowestCompetitiveBoost: -Infinity };
}

/** Calls `visit` on each term that `query` matches, segment by segment, until it returns false. Says if none did. */
export function everyMatch(
  query: TermSource,
  searcher: Searcher,
  attributes: TermsAttributes,
  visit: (terms: TermsEnum, segment: number, inversion: Inversion) => boolean,
): boolean {
  const inversion = searcher.inversion(query);
  for (let segment = 0; inversion && segment < searcher.segments.length; segment++) {
    for (const terms = query.termsEnum(searcher.dictionary(inversion, segment), attributes); terms.advance(); ) {
      searcher.meter.spend(VISIT_STEPS);
      if (!visit(terms, segment, inversion)) return false;
    }
  }
  return true;
}

/** The distinct terms that `query` matches, in order, or `undefined` if there are more than `limit`. */
export function distinctTerms(query: TermSource, searcher: Searcher, limit: number): BoostedTerm[] | undefined {
  const boosts = new Map<string, number>();
  const fits = everyMatch(
    query,
    searcher,
    freshAttributes(),
    ({ term, boost = 1 }) => boosts.set(term, boost).size <= limit,
  );
  return fits ? Array.from(boosts, ([term, boost]) => ({ term, boost })).sort(byTerm) : undefined;
}

/** Orders terms by code point. */
export function byTerm(a: BoostedTerm, b: BoostedTerm): number {
  return compareCodePoints(a.term, b.term);
}

/** The ordinals that `query` matches in one segment. It makes no strings. */
export function matchingRuns(
  query: TermSource,
  searcher: Searcher,
  inversion: Inversion,
  segment: number,
): OrdinalRuns {
  const dictionary = searcher.dictionary(inversion, segment);
  const runs: number[] = [];
  let end = 0;
  for (const terms = query.termsEnum(dictionary, freshAttributes()); terms.advance(); ) {
    const start = terms.ordinal;
    if (!(start >= end && start < dictionary.size)) {
      throw new TypeError(`The terms enum of ${query.constructor.name} must give ascending ordinals of its dictionary`);
    }
    searcher.meter.spend(RUN_STEPS);
    if (start === end && runs.length > 0) runs.pop();
    else runs.push(start);
    end = terms instanceof RunsEnum ? terms.finishRun() : start + 1;
    runs.push(end);
  }
  return runs;
}

/** The query for one of the terms that `query` matches. */
export function termQueryOf(
  query: TermSource,
  searcher: Searcher,
  term: string,
  documentFrequency?: number,
): TermQuery {
  const inversion = searcher.inversion(query) as Inversion;
  // Where nothing is stemmed it is left unsaid, so that the query equals a plain one.
  const asWritten = inversion !== searcher.inversion({ field: query.field, asWritten: false });
  return new TermQuery(query.field, readableTerm(inversion, term), { asWritten, documentFrequency });
}
