import type { TermDictionary, TermDictionaryOptions } from "@termata/terms";
import { buildDictionary, type PackedInts, type Spellings, type Steps, withTable } from "@termata/terms/internal";
import { type CommonTerms, findCommonTerms } from "./common-terms.js";
import { BLOCK_BITS, findPeaks, GROUP_BITS, type Peaks } from "./peaks.js";

/** Where its positions begin is noted for one posting in 2^this. */
const POSITION_BLOCK_BITS = 3;
/** Below this a dictionary is searched in microseconds anyway, and small segments are built often. */
const MIN_ACCELERATED_TERMS = 128;
/** Peaks are found for this many postings a step. It is a whole number of their groups. */
const POSTINGS_A_STEP = 2 ** 17;

/** What to build for a field. */
export interface PostingsOptions {
  readonly hasPositions: boolean;
  readonly accelerate: boolean;
}

/**
 * The inverted index of one field in one segment. A posting is a term in a document. Postings lie end to end in term
 * order, so a range of terms is one range of postings, and any posting can be reached without decoding another.
 *
 *     by term       starts        0           3       5
 *     by posting    docs        [ 2   7   9 │ 0   7 │ …     ascending within a term
 *                   frequencies [ 1   2   1 │ 1   1 │ …
 *     by token      positions   [ 4  0 5  1 │ 3   2 │ …     ascending within a posting
 */
export interface PlainPostings {
  readonly dictionary: TermDictionary;
  readonly starts: Int32Array;
  readonly docs: Int32Array;
  readonly frequencies: PackedInts;
  /** This and `positions` are empty in a field without positions. */
  readonly positionStarts: Int32Array;
  readonly positions: PackedInts;
  /** By document, the field's length as `encodeLengths` gives it. */
  readonly lengths: Uint8Array;
  /** The documents that have a term in the field. */
  readonly documentCount: number;
  /** The sum of the frequencies. */
  readonly tokenCount: number;
}

/** Postings, with what lets a search pass over most of them. */
export interface Postings extends PlainPostings {
  readonly peaks: Peaks;
  readonly common: CommonTerms;
}

/** Puts postings together, always in the same shape, which keeps the code that reads them fast. */
export function postingsOf(plain: PlainPostings, peaks: Peaks, common: CommonTerms): Postings {
  const { dictionary, starts, docs, frequencies, positionStarts, positions, lengths, documentCount, tokenCount } =
    plain;
  return {
    dictionary,
    starts,
    docs,
    frequencies,
    positionStarts,
    positions,
    lengths,
    documentCount,
    tokenCount,
    peaks,
    common,
  };
}

/** Adds what can be worked out from the rest. Linear in the postings. */
export function* withShortcuts(plain: PlainPostings): Steps<Postings> {
  const peaks = plain.docs.length > POSTINGS_A_STEP ? yield* findPeaksInSteps(plain) : findPeaks(plain);
  const common = findCommonTerms(plain);
  yield 2 * plain.docs.length;
  return postingsOf({ ...plain, dictionary: yield* withTable(plain.dictionary) }, peaks, common);
}

function* findPeaksInSteps(plain: PlainPostings): Steps<Peaks> {
  const { docs, frequencies, lengths, documentCount, tokenCount } = plain;
  const blocks = new Float32Array(Math.ceil(docs.length / 2 ** BLOCK_BITS));
  const groups = new Float32Array(Math.ceil(docs.length / 2 ** GROUP_BITS));
  for (let from = 0; from < docs.length; from += POSTINGS_A_STEP) {
    const to = Math.min(from + POSTINGS_A_STEP, docs.length);
    const peaks = findPeaks({
      docs: docs.subarray(from, to),
      frequencies: frequencies.subarray(from, to),
      lengths,
      documentCount,
      tokenCount,
    });
    blocks.set(peaks.blocks, from >>> BLOCK_BITS);
    groups.set(peaks.groups, from >>> GROUP_BITS);
    yield 4 * (to - from);
  }
  return { blocks, groups };
}

/** The dictionary of a field's distinct terms, as code points and in their order. */
export function dictionaryOf(terms: Spellings, options: PostingsOptions): Steps<TermDictionary> {
  return buildDictionary(terms, dictionaryOptionsOf(terms.starts.length - 1, options));
}

/** How to build the dictionary of a field with this many terms. */
export function dictionaryOptionsOf(termCount: number, { accelerate }: PostingsOptions): TermDictionaryOptions {
  return { accelerate: accelerate && termCount >= MIN_ACCELERATED_TERMS };
}

/** The length of `positionStarts` for this many postings. */
export function positionBlocksOf(postingCount: number): number {
  return Math.ceil(postingCount / 2 ** POSITION_BLOCK_BITS);
}

/** Fills in `positionStarts[from … to)`, once those before are known. */
export function notePositionStarts(
  frequencies: PackedInts,
  positionStarts: Int32Array,
  from: number,
  to: number,
): void {
  for (let block = Math.max(from, 1); block < to; block++) {
    let start = positionStarts[block - 1];
    for (let posting = (block - 1) << POSITION_BLOCK_BITS; posting < block << POSITION_BLOCK_BITS; posting++)
      start += frequencies[posting];
    positionStarts[block] = start;
  }
}

/** The index of a posting's first position. */
export function firstPositionOf({ positionStarts, frequencies }: Postings, posting: number): number {
  const block = posting >>> POSITION_BLOCK_BITS;
  let start = positionStarts[block];
  for (let earlier = block << POSITION_BLOCK_BITS; earlier < posting; earlier++) start += frequencies[earlier];
  return start;
}
