import type { ContainerReader, PackedInts } from "@termata/terms/internal";
import type { Postings, PostingsOptions } from "../segment/postings.js";
import type { Segment, SegmentContents } from "../segment/segment.js";

/** All of a segment but its postings. */
export interface SavedDocuments extends Omit<SegmentContents, "postings"> {
  readonly removed: Int32Array;
}

/** One way to save a segment: as a part for its documents, then a part for each slot. See docs/format.md. */
export interface SegmentForm {
  write(segment: Segment, slots: readonly PostingsOptions[]): PackedInts[][];
  readDocuments(reader: ContainerReader): SavedDocuments;
  readPostings(reader: ContainerReader, segmentSize: number, options: PostingsOptions): Postings;
}
