// Every number that shapes the ranking of `find`. bench/ranking.ts measures a change to them.
import type { LooseMatch } from "@termata/terms/internal";

/** What each way of reading typed words is worth. */
export const READING_WEIGHTS = {
  "the word": 1,
  // These very likely mean the word. They count a little less, so that what was typed comes first.
  "its stem": 0.9,
  "the word without signs": 0.9,
  // The `c` of `c++`, which a keyword may have whole.
  "some of the word": 0.9,
  "a synonym": 0.9,
  "the words joined": 0.9,
  "the word split": 0.9,
  // `flows` for `flow`, but also `flaw`.
  "a like word": 0.6,
} as const;

/** The word with other accents or in another case, and again as one part of a term: just enough to break a tie. */
const NEARLY_THE_WORD = 0.95;
/** A completion is worth from the first of these down to the second, by the share of it that is still to be typed. */
const SHORT_COMPLETION = 0.8;
const LONG_COMPLETION = 0.5;
/** `button` is inside `ShoppingCartButton`, but `tree` is inside `street`. */
const INSIDE_A_WORD = 0.6;
/** By edits. Most slips are one edit, and far more words lie within two by chance. */
const TYPOS = [1, 0.8, 0.5];

/** A word counts in full in its best field. That it is in others too is partly the same news. */
export const OTHER_FIELDS = 0.4;

/** Two neighbours that stand together add this times the lesser of their idfs, shared out by `pairWeight`. */
const PAIR = 1.4;
/** A pair that carries on from the pair before counts this many times: three words in a row are rarely chance. */
export const IN_A_ROW = 3;
/** A pair in the wrong order, or up to this many positions apart, gets this share. */
export const NEAR_POSITIONS = 4;
export const NEAR = 0.2;

/** A field that is just the typed words adds this times their idfs: about what they score in it, once more. */
export const WHOLE_FIELD = 0.5;

/** What a term is worth for a word that it has in this way, where the word itself is worth 1. */
export function weightOf(match: Pick<LooseMatch, "edits" | "length" | "rest" | "isInside" | "isPart">): number {
  const { edits, length, rest, isInside, isPart } = match;
  const completion =
    rest === 0 ? 1 : SHORT_COMPLETION - ((SHORT_COMPLETION - LONG_COMPLETION) * rest) / (length + rest);
  return NEARLY_THE_WORD * completion * TYPOS[edits] * (isInside ? INSIDE_A_WORD : isPart ? NEARLY_THE_WORD : 1);
}

/** The weight of each of this many pairs. A few words are often a quotation, and a whole question seldom is. */
export function pairWeight(pairCount: number): number {
  return PAIR / Math.sqrt(pairCount);
}

/**
 * What a score is multiplied by for having this share of the words' idf. One of two words is missed more than one of
 * ten.
 */
export function coverageOf(share: number, wordCount: number): number {
  return share ** (1 / wordCount);
}

/**
 * How much more a word says in a field than in the longest one searched. BM25 measures each field against its own mean,
 * so without this a mention in a short section beats the heading of the right one. It stops at a boost of 2.
 */
export function brevityOf(meanLength: number, longestMeanLength: number): number {
  return Math.min((longestMeanLength / meanLength) ** 0.2, 2);
}
