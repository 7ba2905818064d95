import { startingWith } from "@termata/automaton/internal";
import { compareCodePoints } from "@termata/automaton/support";
import { type Field, keywordAnalyzer } from "@termata/index";
import { emptyBits, hasBit, type Inversion, inversionOf, isLive, setBit } from "@termata/index/internal";
import type { Searcher } from "../searcher.js";
import { isUnfinished, typedWords, typosAllowed } from "./typed-text.js";

/** A term that somebody may have meant. */
export interface Suggestion {
  readonly term: string;
  /** The typos that it corrects. A completion has none. */
  readonly edits: number;
  /** The documents that have it, in any of the fields. */
  readonly documentCount: number;
}

interface Candidate {
  readonly term: string;
  edits: number;
  /** Its postings, which may count a document twice, or a removed one. */
  upperBound: number;
}

function byRank(a: Suggestion, b: Suggestion): number {
  return a.edits - b.edits || b.documentCount - a.documentCount || compareCodePoints(a.term, b.term);
}

/** Corrections and completions for the last word of `text`: by edits, then by frequency. */
export function suggest(text: string, fields: readonly Field[], limit: number, searcher: Searcher): Suggestion[] {
  const searched = fields
    .filter(({ type }) => type !== "number")
    .map((field) => inversionOf(field, { asWritten: true }));
  const candidates = findCandidates(text, searched, searcher)
    .map(({ term, edits, upperBound }) => ({ term, edits, documentCount: upperBound }))
    .sort(byRank);
  // Counting exactly costs a pass over the postings, so it stops once no upper bound can reach the list.
  const best: Suggestion[] = [];
  for (const candidate of candidates) {
    if (limit === 0 || (best.length === limit && byRank(candidate, best[limit - 1]) > 0)) break;
    const counted = { ...candidate, documentCount: countDocuments(candidate.term, searched, searcher) };
    if (counted.documentCount === 0) continue;
    best.splice(best.findLastIndex((other) => byRank(other, counted) < 0) + 1, 0, counted);
    best.length = Math.min(best.length, limit);
  }
  return best;
}

function findCandidates(text: string, inversions: readonly Inversion[], searcher: Searcher): Candidate[] {
  const last = typedWords(text).at(-1);
  const candidates = new Map<string, Candidate>();
  for (const written of last ? inversions : []) {
    const { analyzer } = written;
    const typed = analyzer === keywordAnalyzer ? text.trim() : text.slice(last?.start, last?.end);
    // A stop word is spelled rightly, though no document has it.
    const maxEdits = analyzer.analyze(typed).length === 0 ? 0 : typosAllowed(typed);
    const word = analyzer.normalize?.(typed) ?? typed;
    for (const [segment, { postings }] of searcher.segments.entries()) {
      const { starts } = postings[written.slot];
      const dictionary = searcher.dictionary(written, segment);
      const note = (term: string, ordinal: number, edits: number): void => {
        const candidate = candidates.get(term) ?? { term, edits, upperBound: 0 };
        candidates.set(term, candidate);
        candidate.edits = Math.min(candidate.edits, edits);
        candidate.upperBound += starts[ordinal + 1] - starts[ordinal];
      };
      for (const { term, ordinal, edits } of dictionary.fuzzy(word, { maxEdits })) note(term, ordinal, edits);
      if (!isUnfinished(text)) continue;
      for (const terms = dictionary.intersect(startingWith(word)); terms.advance(); )
        note(terms.term, terms.ordinal, 0);
    }
  }
  return [...candidates.values()];
}

function countDocuments(term: string, inversions: readonly Inversion[], { segments }: Searcher): number {
  let count = 0;
  for (const segment of segments) {
    const lists = inversions.flatMap(({ slot }) => {
      const { dictionary, starts, docs } = segment.postings[slot];
      const ordinal = dictionary.ordinalOf(term);
      return ordinal < 0 ? [] : [docs.subarray(starts[ordinal], starts[ordinal + 1])];
    });
    if (lists.length <= 1 && !segment.removed) {
      count += lists[0]?.length ?? 0;
      continue;
    }
    const seen = emptyBits(segment.size);
    for (const docs of lists) {
      for (const doc of docs) {
        if (!hasBit(seen, doc) && isLive(segment, doc)) count++;
        setBit(seen, doc);
      }
    }
  }
  return count;
}
