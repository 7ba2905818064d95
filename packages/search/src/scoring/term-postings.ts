import { commonIndexOf, countBits, type Postings } from "@termata/index/internal";
import { DocSet, gallop } from "./doc-set.js";

/** The postings of one term in one segment, to look documents up in. */
export class TermPostings {
  readonly postings: Postings;
  readonly ordinal: number;
  /** They are those in `[start, end)`. */
  readonly start: number;
  readonly end: number;
  /** Where the term's bits begin among those of the common terms. Negative if it has none. */
  readonly #firstWord: number;
  readonly #removedCount: number;
  /** Where `find` last looked. */
  #at: number;
  #docSet: DocSet | undefined;

  /** `removedByTerm` is the segment's for this field, if its documents should say how many of them are removed. */
  constructor(postings: Postings, ordinal: number, removedByTerm?: readonly number[]) {
    const commonIndex = commonIndexOf(postings.common, ordinal);
    this.postings = postings;
    this.ordinal = ordinal;
    this.start = postings.starts[ordinal];
    this.end = postings.starts[ordinal + 1];
    this.#firstWord = commonIndex * wordsOf(postings);
    this.#removedCount = commonIndex >= 0 && removedByTerm ? removedByTerm[commonIndex] : -1;
    this.#at = this.start;
  }

  /** The number of documents. */
  get size(): number {
    return this.end - this.start;
  }

  /** Whether it has a bit set, which makes `find` O(1). */
  get isCommon(): boolean {
    return this.#firstWord >= 0;
  }

  /** Its documents, as views, and always the same object. O(1). */
  docSet(): DocSet {
    if (this.#docSet) return this.#docSet;
    const { docs, common } = this.postings;
    const first = this.#firstWord;
    const bits = first < 0 ? undefined : common.bits.subarray(first, first + wordsOf(this.postings));
    this.#docSet = new DocSet(this.size, docs.subarray(this.start, this.end), bits, this.#removedCount);
    return this.#docSet;
  }

  /** Makes `find` O(1) for the document of this posting. */
  expect(posting: number): void {
    this.#at = posting;
  }

  /** The posting of `doc`, or -1. For a term that is not common O(log size), and less for documents that ascend. */
  find(doc: number): number {
    const { docs, common } = this.postings;
    if (this.#firstWord >= 0) {
      const index = this.#firstWord + (doc >>> 5);
      // The shift drops the bits of later documents, and leaves this one's as the sign.
      const upToDoc = common.bits[index] << ~doc;
      return upToDoc < 0 ? common.firstPostings[index] + countBits(upToDoc) - 1 : -1;
    }
    const from = this.#at > this.start && docs[this.#at - 1] >= doc ? this.start : this.#at;
    const at = gallop(docs, from, this.end, doc);
    this.#at = at;
    return at < this.end && docs[at] === doc ? at : -1;
  }
}

function wordsOf({ lengths }: Postings): number {
  return (lengths.length + 31) >>> 5;
}
