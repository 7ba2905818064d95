import { checkType } from "@termata/automaton/support";
import { type Id, isId } from "../schema/prepare.js";
import { countBits, hasBit, setBit } from "./bit-set.js";
import { countCommonIn, countCommonWith } from "./common-terms.js";
import { type IdTable, keyOf } from "./id-table.js";
import { decodeLength } from "./lengths.js";
import type { Postings } from "./postings.js";
import type { StoredDocuments } from "./stored-documents.js";

/** The most stored bytes in a segment, and terms and tokens in one of its fields: well within 32-bit offsets. */
export const SEGMENT_LIMITS: Readonly<Record<"bytes" | "terms" | "tokens", number>> = {
  bytes: 2 ** 30,
  terms: 16_000_000,
  tokens: 2 ** 29,
};

/** Roughly what a token takes in the postings, and a document in the table of ids. */
const BYTES_A_TOKEN = 6;
const BYTES_A_DOCUMENT = 24;

/** Documents numbered from 0 in the order of adding, and their index. Its arrays never change. */
export interface SegmentContents {
  /** Removed documents count too. */
  readonly size: number;
  readonly ids: IdTable;
  readonly stored: StoredDocuments;
  /** By slot. */
  readonly postings: readonly Postings[];
}

/** Contents, and which of them are still in the index. */
export interface Segment extends SegmentContents {
  /** A bit for each document that has been removed or replaced, if any has. */
  readonly removed: Int32Array | undefined;
  /** By slot and then by common term, how many of those have it, so that counting its matches takes no pass. */
  readonly removedByTerm: readonly (readonly number[])[];
  readonly liveCount: number;
  /** The part of `weightOf` that those documents take. */
  readonly waste: number;
}

/** Where a document is: the index of its segment, and its number there. */
export interface Address {
  readonly segment: number;
  readonly doc: number;
}

/** `contents` less the documents in `removed`. Linear in that set, times the common terms. */
export function segmentOf(contents: SegmentContents, removed: Int32Array = new Int32Array(0)): Segment {
  const { size, ids, stored, postings } = contents;
  let liveCount = size;
  let waste = 0;
  for (let word = 0; word < removed.length; word++) {
    liveCount -= countBits(removed[word]);
    for (let bits = removed[word]; bits !== 0; bits &= bits - 1)
      waste += weightOfDocument(contents, 32 * word + 31 - Math.clz32(bits & -bits));
  }
  const removedByTerm = postings.map(({ common }) => countCommonIn(common, removed));
  return {
    size,
    ids,
    stored,
    postings,
    removed: liveCount < size ? removed : undefined,
    removedByTerm,
    liveCount,
    waste,
  };
}

/**
 * `segment` less the live `doc`, which it notes in `removed`: the segment's set of removals, or a copy.
 * O(fields + common terms).
 */
export function without(segment: Segment, doc: number, removed: Int32Array): Segment {
  const { size, ids, stored, postings, liveCount, waste } = segment;
  setBit(removed, doc);
  return {
    size,
    ids,
    stored,
    postings,
    removed,
    removedByTerm: postings.map(({ common }, slot) => countCommonWith(common, segment.removedByTerm[slot], doc)),
    liveCount: liveCount - 1,
    waste: waste + weightOfDocument(segment, doc),
  };
}

/** Roughly the bytes that the documents take. O(fields). */
export function weightOf({ size, stored, postings }: SegmentContents): number {
  const tokens = postings.reduce((sum, { tokenCount }) => sum + tokenCount, 0);
  return stored.bytes.length + BYTES_A_TOKEN * tokens + BYTES_A_DOCUMENT * size;
}

function weightOfDocument({ stored: { starts }, postings }: SegmentContents, doc: number): number {
  const tokens = postings.reduce((sum, { lengths }) => sum + decodeLength(lengths[doc]), 0);
  return starts[doc + 1] - starts[doc] + BYTES_A_TOKEN * tokens + BYTES_A_DOCUMENT;
}

/** Whether `doc` is still in the index. */
export function isLive({ removed }: Segment, doc: number): boolean {
  return !removed || !hasBit(removed, doc);
}

/** Whether a document that is still in the index has the term with this ordinal. */
export function hasLiveDocument(segment: Segment, slot: number, ordinal: number): boolean {
  const { starts, docs } = segment.postings[slot];
  for (let posting = starts[ordinal]; posting < starts[ordinal + 1]; posting++)
    if (isLive(segment, docs[posting])) return true;
  return false;
}

/** Where the live document with `id` is. O(segments). */
export function findDocument(segments: readonly Segment[], id: Id): Address | undefined {
  checkType(isId(id), "id", "a string or a finite number", id);
  const key = keyOf(id);
  for (let segment = segments.length - 1; segment >= 0; segment--) {
    const doc = segments[segment].ids.docOf(key);
    if (doc >= 0 && isLive(segments[segment], doc)) return { segment, doc };
  }
  return undefined;
}
