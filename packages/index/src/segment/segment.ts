import { hasBit } from "./bit-set.js";
import type { IdTable } from "./id-table.js";
import type { Postings } from "./postings.js";
import type { StoredDocuments } from "./stored-documents.js";

/** Documents numbered from 0 in the order of adding, and their index. Its arrays never change. */
export interface Segment {
  /** Removed documents count too. */
  readonly size: number;
  readonly ids: IdTable;
  readonly stored: StoredDocuments;
  /** By slot. */
  readonly postings: readonly Postings[];
  /** A bit for each document that has been removed or replaced, if any has. */
  readonly removed: Int32Array | undefined;
  readonly liveCount: number;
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

/** `segment` with other removals. */
export function withRemoved({ size, ids, stored, postings }: Segment, removed: Int32Array, liveCount: number): Segment {
  return { size, ids, stored, postings, removed, liveCount };
}
