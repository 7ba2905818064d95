import { type PackedInts, packedInts } from "@termata/terms/internal";
import { termToNumber } from "../schema/number-terms.js";
import type { Postings } from "./postings.js";

/**
 * A field's values by document, for sorts and facets. A value is the ordinal of its term, so values compare as integers.
 *
 *   one value at most   ordinals [ 2 0 5 1 … ]      by document; the dictionary's size stands for none
 *   several             starts     0   2 2   5 …    by document
 *                       ordinals [ 0 2 │ 1 2 4 … ]  ascending within a document
 */
export interface Column {
  readonly ordinals: PackedInts;
  /** Missing where no document has two values. */
  readonly starts: Int32Array | undefined;
}

// Both follow from the postings in one pass, so only the fields that are used take memory, and none takes room on disk.
const columns = /* @__PURE__ */ new WeakMap<Postings, Column>();
const numbers = /* @__PURE__ */ new WeakMap<Postings, Float64Array>();

/** The column of a field in one segment. Linear in its postings the first time, then O(1). */
export function columnOf(postings: Postings): Column {
  let column = columns.get(postings);
  if (!column) {
    column = postings.docs.length === postings.documentCount ? singleColumn(postings) : multipleColumn(postings);
    columns.set(postings, column);
  }
  return column;
}

/** By ordinal, the values of a field whose terms are encoded numbers. Linear in its terms the first time, then O(1). */
export function numbersOf(postings: Postings): Float64Array {
  let values = numbers.get(postings);
  if (!values) {
    values = new Float64Array(postings.dictionary.size);
    for (const terms = postings.dictionary.terms(); terms.advance(); ) values[terms.ordinal] = termToNumber(terms.term);
    numbers.set(postings, values);
  }
  return values;
}

function singleColumn({ dictionary: { size }, starts, docs, lengths }: Postings): Column {
  const ordinals = packedInts(lengths.length, size).fill(size);
  for (let ordinal = 0, at = 0; ordinal < size; ordinal++)
    for (; at < starts[ordinal + 1]; at++) ordinals[docs[at]] = ordinal;
  return { ordinals, starts: undefined };
}

function multipleColumn({ dictionary: { size }, starts: termStarts, docs, lengths }: Postings): Column {
  const starts = new Int32Array(lengths.length + 1);
  for (let at = 0; at < docs.length; at++) starts[docs[at] + 1]++;
  for (let doc = 0; doc < lengths.length; doc++) starts[doc + 1] += starts[doc];
  const next = starts.slice();
  const ordinals = packedInts(docs.length, size);
  for (let ordinal = 0, at = 0; ordinal < size; ordinal++)
    for (; at < termStarts[ordinal + 1]; at++) ordinals[next[docs[at]]++] = ordinal;
  return { ordinals, starts };
}
