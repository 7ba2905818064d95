import { lowerBound } from "@termata/automaton/support";
import type { PackedInts } from "@termata/terms/internal";
import { countBits, countShared } from "./bit-set.js";

/** A term in fewer documents than one in this many is as quickly read from its postings as from bits. */
const RAREST_SHARE = 64;
/** So is a term with fewer postings than this, however small its segment. */
const FEWEST_POSTINGS = 64;
/** The bits may take this share of what the postings take. The commonest terms get them first. */
const MEMORY_SHARE = 1 / 7;

/**
 * The documents of the commonest terms once more, as bit sets. Those are counted, joined and intersected 32 documents
 * at a time, and a document's posting is found with no search:
 *
 *   posting = firstPostings[word] + the bits below the document's in bits[word]
 */
export interface CommonTerms {
  /** Ascending. */
  readonly ordinals: Int32Array;
  /** One bit set after another, in the order of `ordinals`, each with a bit for every document of the segment. */
  readonly bits: Int32Array;
  /** Beside each word of `bits`, the term's first posting that is not before it. */
  readonly firstPostings: Int32Array;
}

/** The arrays of postings that decide which terms are common. */
interface Source {
  readonly starts: Int32Array;
  readonly docs: Int32Array;
  readonly frequencies: PackedInts;
  readonly positions: PackedInts;
  readonly lengths: Uint8Array;
}

/** Linear in the terms, and in the postings of the common ones. */
export function findCommonTerms(postings: Source): CommonTerms {
  const { starts, docs, lengths } = postings;
  const words = (lengths.length + 31) >>> 5;
  const ordinals = chooseTerms(postings, words);
  const bits = new Int32Array(ordinals.length * words);
  const firstPostings = new Int32Array(bits.length);
  for (const [index, ordinal] of ordinals.entries())
    markTerm(docs, starts[ordinal], starts[ordinal + 1], bits, firstPostings, index * words, words);
  return { ordinals, bits, firstPostings };
}

function markTerm(
  docs: Int32Array,
  from: number,
  to: number,
  bits: Int32Array,
  firstPostings: Int32Array,
  first: number,
  words: number,
): void {
  for (let at = from; at < to; at++) bits[first + (docs[at] >>> 5)] |= 1 << docs[at];
  for (let word = first, at = from; word < first + words; at += countBits(bits[word++])) firstPostings[word] = at;
}

/** The place of a term among the common ones, or -1. */
export function commonIndexOf({ ordinals }: CommonTerms, ordinal: number): number {
  const index = lowerBound(ordinals, ordinal);
  return index < ordinals.length && ordinals[index] === ordinal ? index : -1;
}

/** By common term, how many of `docs` have it. `docs` is a bit set of the segment's documents. Linear in the bits. */
export function countCommonIn({ ordinals, bits }: CommonTerms, docs: Int32Array): number[] {
  const words = bits.length / ordinals.length;
  return Array.from(ordinals, (_, index) => countShared(docs, bits.subarray(index * words)));
}

/** What `countCommonIn` gives once `doc` has joined those that it gave `counts` for. O(common terms). */
export function countCommonWith({ ordinals, bits }: CommonTerms, counts: readonly number[], doc: number): number[] {
  const words = bits.length / ordinals.length;
  return counts.map((count, index) => count + ((bits[index * words + (doc >>> 5)] >>> doc) & 1));
}

function termsWithAtLeast(starts: Int32Array, fewest: number): number[] {
  const ordinals: number[] = [];
  for (let ordinal = 0; ordinal < starts.length - 1; ordinal++)
    if (starts[ordinal + 1] - starts[ordinal] >= fewest) ordinals.push(ordinal);
  return ordinals;
}

function chooseTerms({ starts, docs, frequencies, positions, lengths }: Source, words: number): Int32Array {
  const countOf = (ordinal: number): number => starts[ordinal + 1] - starts[ordinal];
  const fewest = Math.max(lengths.length / RAREST_SHARE, FEWEST_POSTINGS);
  const ordinals = termsWithAtLeast(starts, Math.ceil(fewest));
  const allowance = MEMORY_SHARE * (docs.byteLength + frequencies.byteLength + positions.byteLength);
  const commonest = ordinals.sort((a, b) => countOf(b) - countOf(a)).slice(0, Math.floor(allowance / (8 * words)));
  return Int32Array.from(commonest).sort();
}
