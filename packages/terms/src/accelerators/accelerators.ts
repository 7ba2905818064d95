import { byteLengthOf } from "../arrays/packed.js";
import { sortSpellings } from "../arrays/sort-spellings.js";
import type { Spellings } from "../arrays/spellings.js";
import type { Steps } from "../arrays/steps.js";
import type { Alphabet } from "../graph/alphabet.js";
import { layOut, minimize } from "../graph/build-graph.js";
import type { Graph } from "../graph/graph.js";
import { buildTrigramIndex, type TrigramIndex } from "./trigram-index.js";

/** Optional structures that make searches faster and never change their results. */
export interface Accelerators {
  /** Makes strings quickly, and lets a trigram scan read a term. */
  readonly spellings: Spellings | undefined;
  /** Narrows patterns that can start anywhere. */
  readonly trigrams: TrigramIndex | undefined;
  /** The graph of the terms read backwards, for fuzzy search from both ends. */
  readonly reversed: Graph | undefined;
}

/** No accelerators. */
export const UNACCELERATED: Accelerators = { spellings: undefined, trigrams: undefined, reversed: undefined };

const BYTES_A_TERM = 40;
/** Fixed costs outweigh the terms of a tiny dictionary, which may take this much whatever its size. */
const LEAST_ALLOWANCE = 4096;

/** Builds the accelerators that fit in 40 bytes a term. For long terms that may be some of them, or none. */
export function* buildAccelerators({ starts, letters }: Spellings, alphabet: Alphabet): Steps<Accelerators> {
  const allowance = Math.max(BYTES_A_TERM * (starts.length - 1), LEAST_ALLOWANCE);
  const spellings = { starts, letters };
  const trigrams = byteLengthOf(spellings) <= allowance ? yield* buildTrigramIndex(spellings) : undefined;
  const { sorted } = yield* sortSpellings(backwards(spellings));
  const reversed = yield* layOut(yield* minimize(sorted), alphabet);
  const choices: Accelerators[] = [
    { spellings, trigrams, reversed },
    { spellings, trigrams, reversed: undefined },
    { ...UNACCELERATED, reversed },
  ];
  return choices.find((choice) => byteLengthOf(...Object.values(choice)) <= allowance) ?? UNACCELERATED;
}

/** Each word read backwards, the last word first. */
function backwards({ starts, letters }: Spellings): Spellings {
  const ends = starts.toReversed();
  for (let word = 0; word < ends.length; word++) ends[word] = letters.length - ends[word];
  return { starts: ends, letters: letters.toReversed() };
}
