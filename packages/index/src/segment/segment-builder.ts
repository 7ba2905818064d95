import { finish, spell, toLetters } from "@termata/terms/internal";
import type { Id, PreparedDocument } from "../schema/prepare.js";
import { emptyBits, setBit } from "./bit-set.js";
import { buildIdTable } from "./id-table.js";
import type { PostingsOptions } from "./postings.js";
import { PostingsBuilder } from "./postings-builder.js";
import { SEGMENT_LIMITS, type Segment, segmentOf } from "./segment.js";
import { StoredDocumentsBuilder } from "./stored-documents.js";

/** Collects new documents into a segment. */
export class SegmentBuilder {
  readonly #ids: Id[] = [];
  readonly #removed = new Set<number>();
  readonly #stored = new StoredDocumentsBuilder();
  readonly #postings: PostingsBuilder[];

  /** `slots` says what to build for each slot. */
  constructor(slots: readonly PostingsOptions[]) {
    this.#postings = slots.map((options) => new PostingsBuilder(options));
  }

  /** Whether further documents should go into another segment, which leaves room to merge this one. */
  get isFull(): boolean {
    const { bytes, terms, tokens } = SEGMENT_LIMITS;
    return (
      this.#stored.byteLength > bytes / 4 ||
      this.#postings.some(({ termCount, tokenCount }) => termCount > terms / 4 || tokenCount > tokens / 4)
    );
  }

  /** What `build` will cost, as `Steps` count it. */
  get buildCost(): number {
    return this.#postings.reduce(
      (sum, { buildCost }) => sum + buildCost,
      400 * this.#ids.length + this.#stored.byteLength,
    );
  }

  /** Adds a document, in place of any with the same id. */
  add({ id, json, contents }: PreparedDocument): void {
    this.#ids.push(id);
    this.#stored.add(json);
    for (let slot = 0; slot < contents.length; slot++) {
      const content = contents[slot];
      if (typeof content === "string") this.#postings[slot].addStandardText(content);
      else this.#postings[slot].addTokens(content);
    }
  }

  /** Removes the document with `id`, and says whether there was one. Linear in the documents. */
  remove(id: Id): boolean {
    const doc = this.#ids.lastIndexOf(id);
    return doc >= 0 && this.#removed.size < this.#removed.add(doc).size;
  }

  /** The segment, in which a document that a later one replaces counts as removed. */
  build(): Segment {
    const size = this.#ids.length;
    const removed = emptyBits(size);
    for (const doc of this.#removed) setBit(removed, doc);
    const numeric = emptyBits(size);
    for (let doc = 0; doc < size; doc++) if (typeof this.#ids[doc] === "number") setBit(numeric, doc);
    const ids = finish(buildIdTable(finish(toLetters(spell(this.#ids.map(String)))), numeric, removed));
    const postings = this.#postings.map((builder) => builder.build());
    return segmentOf({ size, ids, stored: this.#stored.build(), postings }, removed);
  }
}
