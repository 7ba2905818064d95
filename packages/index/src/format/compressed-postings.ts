// A field without positions is saved term by term, as the gaps between its documents. Terms in about as many documents
// have gaps of about one size, so each such class has a list, and a code, of its own.
import { IntList } from "@termata/automaton/support";
import type { TermDictionary } from "@termata/terms";
import { type ContainerReader, checkSound, type PackedInts, packedInts } from "@termata/terms/internal";
import { decodeNumbers, encodeNumbers } from "../coding/numbers.js";
import { offsetsOf, sizesOf, sumInto } from "../coding/offsets.js";
import { encodeLengths, tokenCountsOf } from "../segment/lengths.js";
import type { PlainPostings } from "../segment/postings.js";

/** The arrays that hold the postings of a field without positions. Linear. */
export function encodePostings({ starts, docs, frequencies, lengths }: PlainPostings): Int32Array[] {
  const counts = sizesOf(starts);
  const gaps = Array.from({ length: classOf(lengths.length) + 1 }, () => new IntList());
  for (let ordinal = 0, posting = 0; ordinal < counts.length; ordinal++) {
    const list = gaps[classOf(counts[ordinal])];
    for (let last = -1; posting < starts[ordinal + 1]; last = docs[posting++]) list.push(docs[posting] - last - 1);
  }
  // Most frequencies are 1, so only the others are saved, each after the number of ones that come before it.
  const ones = new IntList();
  const others = new IntList();
  for (let posting = 0, last = -1; posting < docs.length; posting++) {
    if (frequencies[posting] === 1) continue;
    ones.push(posting - last - 1);
    others.push(frequencies[posting]);
    last = posting;
  }
  return [counts, ...[...gaps, ones, others].map((list) => list.view())].map(encodeNumbers);
}

/** Reads what `encodePostings` gave. */
export function decodePostings(
  reader: ContainerReader,
  dictionary: TermDictionary,
  segmentSize: number,
): PlainPostings {
  const next = (): Int32Array => decodeNumbers(reader.ints());
  const counts = next();
  checkSound(counts.length === dictionary.size, "the terms are not as many as their counts");
  const gaps = Array.from({ length: classOf(segmentSize) + 1 }, next);
  const starts = offsetsOf(
    counts,
    gaps.reduce((sum, { length }) => sum + length, 0),
  );
  const docs = sumGaps(starts, gaps, segmentSize);
  const frequencies = spreadFrequencies(next(), next(), docs.length);
  const docStarts = new Int32Array(segmentSize + 1);
  const tokenCount = sumInto(tokenCountsOf(docs, frequencies, segmentSize), docStarts);
  const lengths = new Uint8Array(segmentSize);
  const documentCount = encodeLengths(docStarts, lengths);
  return {
    dictionary,
    starts,
    docs,
    frequencies,
    positionStarts: new Int32Array(0),
    positions: new Uint8Array(0),
    lengths,
    documentCount,
    tokenCount,
  };
}

function classOf(documentCount: number): number {
  return 31 - Math.clz32(documentCount | 1);
}

function sumGaps(starts: Int32Array, gaps: readonly Int32Array[], segmentSize: number): Int32Array {
  const docs = new Int32Array(starts[starts.length - 1]);
  const next = new Int32Array(gaps.length);
  for (let ordinal = 0, posting = 0; ordinal < starts.length - 1; ordinal++) {
    const count = starts[ordinal + 1] - posting;
    const list = gaps[classOf(count)];
    let at = next[classOf(count)];
    checkSound(count <= segmentSize && at + count <= list.length, "a term has too many documents");
    let doc = -1;
    for (const end = at + count; at < end; at++) {
      doc += list[at] + 1;
      docs[posting++] = doc;
    }
    checkSound(doc < segmentSize, "a document is out of range");
    next[classOf(count)] = at;
  }
  return docs;
}

function spreadFrequencies(ones: Int32Array, others: Int32Array, postingCount: number): PackedInts {
  let allBits = 1;
  for (let i = 0; i < others.length; i++) allBits |= others[i];
  const frequencies = packedInts(postingCount, allBits).fill(1);
  let posting = -1;
  for (let i = 0; i < ones.length; i++) {
    posting += ones[i] + 1;
    frequencies[posting] = others[i];
  }
  checkSound(ones.length === others.length && posting < postingCount, "a frequency belongs to no posting");
  return frequencies;
}
