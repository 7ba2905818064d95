import type { Id, PreparedDocument } from "../schema/prepare.js";
import { emptyBits, setBit } from "./bit-set.js";
import { IdTable } from "./id-table.js";
import type { Postings } from "./postings.js";
import { PostingsBuilder } from "./postings-builder.js";
import { isLive, type Segment } from "./segment.js";
import { bytesOf, StoredDocumentsBuilder } from "./stored-documents.js";

/** The most stored bytes, and terms in a field, that a merge may put in one segment: within 32-bit offsets and a `Map`. */
export const MAX_SEGMENT_BYTES: number = 2 ** 30;
export const MAX_SEGMENT_TERMS = 16_000_000;

/** Collects new documents, or those of other segments, into a segment. */
export class SegmentBuilder {
  readonly #ids: Id[] = [];
  readonly #stored = new StoredDocumentsBuilder();
  readonly #postings: PostingsBuilder[];

  constructor(slotCount: number) {
    this.#postings = Array.from({ length: slotCount }, () => new PostingsBuilder());
  }

  /** Whether further documents should go into another segment. */
  get isFull(): boolean {
    return (
      this.#stored.byteLength > MAX_SEGMENT_BYTES / 4 ||
      this.#postings.some(({ termIds }) => termIds.terms.length > MAX_SEGMENT_TERMS / 4)
    );
  }

  add({ id, json, contents }: PreparedDocument): void {
    const doc = this.#ids.push(id) - 1;
    this.#stored.add(json);
    for (let slot = 0; slot < contents.length; slot++) {
      const postings = this.#postings[slot];
      const content = contents[slot];
      if (typeof content === "string") postings.addStandardText(content, doc);
      else for (const { term, position } of content) postings.add(postings.termIds.idOf(term), doc, position);
    }
  }

  /** Adds the live documents of `segment`, from its postings: nothing is analyzed again. */
  addSegment(segment: Segment): void {
    const newDocs = new Int32Array(segment.size).fill(-1);
    for (let doc = 0; doc < segment.size; doc++) {
      if (!isLive(segment, doc)) continue;
      newDocs[doc] = this.#ids.push(segment.ids.idOf(doc)) - 1;
      this.#stored.add(bytesOf(segment.stored, doc));
    }
    for (const [slot, postings] of segment.postings.entries()) copyPostings(postings, newDocs, this.#postings[slot]);
  }

  /** The segment, in which a document that a later one replaces counts as removed. */
  build(options: { readonly accelerate: boolean }): Segment {
    const size = this.#ids.length;
    const removed = emptyBits(size);
    let liveCount = size;
    const ids = IdTable.of(this.#ids, (replaced) => {
      setBit(removed, replaced);
      liveCount--;
    });
    const postings = this.#postings.map((builder) => builder.build(size, options));
    return {
      size,
      ids,
      stored: this.#stored.build(),
      postings,
      removed: liveCount < size ? removed : undefined,
      liveCount,
    };
  }
}

function copyPostings(from: Postings, newDocs: Int32Array, to: PostingsBuilder): void {
  const { starts, docs, frequencies, positions } = from;
  let token = 0;
  for (const terms = from.dictionary.terms(); terms.advance(); ) {
    let termId = -1;
    for (let posting = starts[terms.ordinal], end = starts[terms.ordinal + 1]; posting < end; posting++) {
      const doc = newDocs[docs[posting]];
      const first = token;
      token += frequencies[posting];
      if (doc < 0) continue;
      if (termId < 0) termId = to.termIds.idOf(terms.term);
      for (let i = first; i < token; i++) to.add(termId, doc, positions[i]);
    }
  }
}
