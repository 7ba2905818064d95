import { buildWordGraph } from "@termata/automaton/internal";
import { byteLengthOf } from "../format/packed.js";
import type { Alphabet } from "../graph/alphabet.js";
import { layOut } from "../graph/build-graph.js";
import type { Graph } from "../graph/graph.js";
import { buildSpellings, type Spellings } from "./spellings.js";
import { textOf } from "./text-of.js";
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
export function buildAccelerators(terms: readonly string[], alphabet: Alphabet): Accelerators {
  const allowance = Math.max(BYTES_A_TERM * terms.length, LEAST_ALLOWANCE);
  const spellings = buildSpellings(terms, alphabet.codePoints);
  const trigrams = byteLengthOf(spellings) <= allowance ? buildTrigramIndex(spellings) : undefined;
  const reversed = buildReversed(spellings, alphabet);
  const choices: Accelerators[] = [
    { spellings, trigrams, reversed },
    { spellings, trigrams, reversed: undefined },
    { ...UNACCELERATED, reversed },
  ];
  return choices.find((choice) => byteLengthOf(...Object.values(choice)) <= allowance) ?? UNACCELERATED;
}

function buildReversed({ starts, letters }: Spellings, alphabet: Alphabet): Graph | undefined {
  // Each letter stands as one UTF-16 unit in the words below, and must not be taken for half of a pair.
  if (alphabet.codePoints.length > 0xd800) return undefined;
  const backwards = letters.toReversed();
  const units = alphabet.codePoints.map((_, letter) => letter);
  const words = Array.from(starts.subarray(1), (end, i) =>
    textOf(backwards, letters.length - end, letters.length - starts[i], units),
  );
  return layOut(buildWordGraph(words.sort()), alphabet, (letter) => letter);
}
