import type { Address } from "@termata/index/internal";
import type { DocSet } from "../scoring/doc-set.js";
import type { Scorer } from "../scoring/scorer.js";
import type { Workspace } from "../scoring/workspace.js";

/** What a query found in one segment. */
export interface SegmentMatches {
  readonly segment: number;
  readonly scorer: Scorer;
  /** Not empty, and without the documents that are filtered out. Only `TopHits` is given removed ones. */
  readonly matches: DocSet;
  readonly space: Workspace;
}

/** Makes a part of the result from the matches. */
export interface Collector<Result> {
  /** Segments come in order. */
  collect(found: SegmentMatches): void;
  /** Call it once. */
  finish(): Result;
}

/** A document and its score. */
export interface ScoredDocument extends Address {
  readonly score: number;
}

/** Weighing a document for the hits costs about this many steps, beside scoring it. */
export const JUDGING_STEPS = 4;

/** Whether `a` comes after `b`: by score, then by the order of adding. */
export function isWorse(a: ScoredDocument, b: ScoredDocument): boolean {
  if (a.score !== b.score) return a.score < b.score;
  return a.segment !== b.segment ? a.segment > b.segment : a.doc > b.doc;
}
