import { lowerBound } from "@termata/automaton/support";
import { firstPositionOf, type Postings } from "@termata/index/internal";
import type { LooseMatch } from "@termata/terms/internal";
import type { PostingRun } from "../search-box/posting-runs.js";
import type { Reading } from "./readings.js";

/** The postings of a phrase, which are worked out for one search. Its positions are those of its first word. */
export interface PhrasePostings {
  readonly docs: Int32Array;
  readonly frequencies: Int32Array;
  readonly positions: Int32Array;
  /** By posting. */
  readonly firstPositions: Int32Array;
  /** By word of the phrase, the terms that may stand there. */
  readonly words: readonly (readonly Run[])[];
}

/** Postings that stand for a reading in one segment, all with one weight: those of a range of terms, or of a phrase. */
export interface Run extends PostingRun {
  readonly list: Postings | PhrasePostings;
  readonly reading: Reading;
  readonly phrase: PhrasePostings | undefined;
  /** How its terms have the word. Missing for a phrase, and for the very term that was asked for. */
  readonly match: LooseMatch | undefined;
  readonly weight: number;
}

/** Where the positions of one of the run's postings begin. */
export function firstPositionIn({ phrase, postings }: Run, posting: number): number {
  return phrase ? phrase.firstPositions[posting] : firstPositionOf(postings, posting);
}

/** The positions from the first word of an occurrence to its last. */
export function widthOf({ reading: { probes } }: Run): number {
  return probes[probes.length - 1].position;
}

/** The run's terms, or those of its phrase. With `doc`, only the ones that it has. */
export function termsOf(run: Run, doc?: number): string[] {
  if (run.phrase) return run.phrase.words.flat().flatMap((inner) => termsOf(inner, doc));
  const terms: string[] = [];
  const { docs, starts, dictionary } = run.postings;
  for (let ordinal = run.ordinal; starts[ordinal] < run.to; ordinal++) {
    const end = starts[ordinal + 1];
    const at = lowerBound(docs, doc ?? 0, starts[ordinal], end);
    if (doc === undefined || (at < end && docs[at] === doc)) terms.push(dictionary.termAt(ordinal));
  }
  return terms;
}
