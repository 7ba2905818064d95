import type { Postings } from "@termata/index/internal";
import { gallop } from "./scorer.js";

/** Greater than any document. */
export const NO_MORE_DOCS = 0x3fffffff;

/** A place in the postings of one term. It only moves forwards. */
export class PostingsCursor {
  readonly postings: Postings;
  readonly ordinal: number;
  /** The current posting, and the one after the term's last. */
  at: number;
  readonly end: number;

  constructor(postings: Postings, ordinal: number) {
    this.postings = postings;
    this.ordinal = ordinal;
    this.at = postings.starts[ordinal];
    this.end = postings.starts[ordinal + 1];
  }

  /** Moves to the first document that is `target` or later, and returns it. O(log distance). */
  advance(target: number): number {
    const { docs } = this.postings;
    this.at = gallop(docs, this.at, this.end, target);
    return this.at < this.end ? docs[this.at] : NO_MORE_DOCS;
  }

  /** A new cursor on the term's posting for `doc`, if it has one. */
  find(doc: number): PostingsCursor | undefined {
    const cursor = new PostingsCursor(this.postings, this.ordinal);
    return cursor.advance(doc) === doc ? cursor : undefined;
  }
}
