import { lowerBound } from "@termata/automaton/support";
import { BLOCK_BITS, hasBit, type Inversion, type Postings, peakBetween } from "@termata/index/internal";
import { type FieldStatistics, ROUNDING_ERROR } from "../scoring/bm25.js";
import type { DocSet } from "../scoring/doc-set.js";
import type { Contest } from "../scoring/scorer.js";
import { Union } from "../scoring/set-algebra.js";
import { TermPostings } from "../scoring/term-postings.js";
import type { Workspace } from "../scoring/workspace.js";
import type { Searcher } from "../searcher.js";

/**
 * Postings that a search box scores alike. A range of terms is one run, however many they are, so a prefix of one
 * letter needs no scorer for each of its completions.
 */
export interface PostingRun {
  readonly postings: Postings;
  readonly statistics: FieldStatistics;
  /** The run is `[from, to)` of this: of `postings`, or of a list that was worked out from them. */
  readonly list: Pick<Postings, "docs" | "frequencies">;
  readonly from: number;
  readonly to: number;
  /** The first of its terms, or -1 for a list of its own. */
  readonly ordinal: number;
}

/** The run of the terms with ordinals in `[first, end)`. */
export function runOfTerms(
  searcher: Searcher,
  inversion: Inversion,
  segment: number,
  first: number,
  end: number,
): PostingRun {
  const postings = searcher.segments[segment].postings[inversion.slot];
  const statistics = searcher.statistics(inversion);
  return {
    postings,
    statistics,
    list: postings,
    from: postings.starts[first],
    to: postings.starts[end],
    ordinal: first,
  };
}

/** Whether the run has the postings of just one term. */
export function isOneTerm({ postings, ordinal, to }: PostingRun): boolean {
  return ordinal >= 0 && postings.starts[ordinal + 1] === to;
}

/** The ordinal of the term that a posting belongs to. O(log terms). */
export function ordinalAt({ starts }: Postings, posting: number): number {
  return lowerBound(starts, posting + 1) - 1;
}

/** The postings of all of `runs` together. */
export function countPostings(runs: readonly PostingRun[]): number {
  return runs.reduce((sum, { from, to }) => sum + to - from, 0);
}

/** A posting's frequency times the inverse norm of its document. BM25 rises with it. */
export function impactOf({ list, statistics, postings }: PostingRun, posting: number): number {
  return list.frequencies[posting] * statistics.inverseNorms[postings.lengths[list.docs[posting]]];
}

/** No posting of the run has a higher impact. */
export function peakOf({ postings, statistics, from, to, ordinal }: PostingRun): number {
  if (ordinal < 0) return Infinity;
  return peakBetween(postings.peaks, from, to) * statistics.peakScale(postings) * (1 + ROUNDING_ERROR);
}

/** The documents of `runs`, and those of `start`, with bits. */
export function documentsOf(runs: readonly PostingRun[], space: Workspace, start?: DocSet): DocSet {
  const union = new Union(space);
  if (start) union.add(start);
  for (const run of runs) {
    // A long list may have bits, which join 32 documents at a time.
    if (run.to - run.from > space.words && isOneTerm(run))
      union.add(new TermPostings(run.postings, run.ordinal).docSet());
    else union.addPostings(run.list.docs, run.from, run.to);
  }
  return union.finish();
}

/**
 * Visits the postings of eligible documents that have the impact which `leastImpact` asks for, a figure that rises with
 * the contest's threshold. It passes over each block whose peak is too low.
 */
export function sweep(
  run: PostingRun,
  contest: Contest,
  { meter }: Workspace,
  leastImpact: () => number,
  visit: (doc: number, impact: number) => void,
): void {
  const { docs, frequencies } = run.list;
  const { lengths, peaks } = run.postings;
  const { inverseNorms } = run.statistics;
  const peakScale = run.statistics.peakScale(run.postings);
  let { threshold } = contest;
  let least = leastImpact();
  for (let at = run.from; at < run.to && least < Infinity; ) {
    const blockEnd = Math.min(((at >> BLOCK_BITS) + 1) << BLOCK_BITS, run.to);
    if (run.ordinal < 0 || peaks.blocks[at >> BLOCK_BITS] * peakScale >= least) {
      meter.spend(blockEnd - at);
      for (; at < blockEnd; at++) {
        const impact = frequencies[at] * inverseNorms[lengths[docs[at]]];
        if (impact >= least && hasBit(contest.eligible, docs[at])) visit(docs[at], impact);
      }
      if (contest.threshold !== threshold) least = leastImpact();
      ({ threshold } = contest);
    }
    at = blockEnd;
  }
}
