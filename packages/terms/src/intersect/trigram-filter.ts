import { IntList } from "@termata/automaton/support";
import { markBucket, type TrigramIndex } from "../accelerators/trigram-index.js";
import { MANY_LETTERS } from "./dfa-row.js";
import type { LazyDfa } from "./lazy-dfa.js";
import { findCovers } from "./trigram-cover.js";

/** Checking a term takes about as long as reading this many entries of a list. */
const ENTRIES_A_CHECK = 12;

/** A bit for each term. It is kept between calls, as allocating it would take longer than most of them. */
let marks = new Int32Array();

/** The terms that have the trigrams which a DFA requires, if those promise less work than a walk. */
export function filterByTrigrams(dfa: LazyDfa, trigrams: TrigramIndex, termCount: number): IntList | undefined {
  if (!floats(dfa)) return undefined;
  const words = (termCount >> 5) + 1;
  if (marks.length < words) marks = new Int32Array(words);
  let candidates: IntList | undefined;
  for (const cover of findCovers(dfa, trigrams)) {
    const entries = cover.reduce((sum, bucket) => sum + trigrams.starts[bucket + 1] - trigrams.starts[bucket], 0);
    if (entries > (candidates ? ENTRIES_A_CHECK * candidates.length : termCount / 2 + 16)) break;
    marks.fill(0, 0, words);
    for (const bucket of cover) markBucket(trigrams, bucket, marks);
    candidates = candidates ? keepMarked(marks, candidates) : listMarked(marks, words, entries);
    if (candidates.length < 4 * ENTRIES_A_CHECK) break;
  }
  return candidates;
}

function listMarked(marks: Int32Array, words: number, atMost: number): IntList {
  const terms = new IntList(atMost);
  for (let word = 0; word < words; word++) {
    for (let bits = marks[word]; bits !== 0; bits &= bits - 1) terms.push(32 * word + 31 - Math.clz32(bits & -bits));
  }
  return terms;
}

function keepMarked(marks: Int32Array, terms: IntList): IntList {
  const { values, length } = terms;
  let kept = 0;
  for (let i = 0; i < length; i++) {
    values[kept] = values[i];
    kept += (marks[values[i] >> 5] >> values[i]) & 1;
  }
  terms.length = kept;
  return terms;
}

/** Whether a match can start with many letters. A pattern that starts with few is quicker to walk than to plan. */
function floats({ outlook, letterRanges, columns }: LazyDfa): boolean {
  let letters = 0;
  for (let at = 0; 3 * at < 2 * outlook.tables.offsets[1]; at += 2) letters += letterRanges[at + 1] - letterRanges[at];
  return letters > Math.min(MANY_LETTERS, columns.length / 2);
}
