import { checkString, checkType } from "@termata/automaton/support";
import type { TermDictionary } from "@termata/terms";
import { IndexWriter, snapshotOf } from "./index-writer.js";
import type { Id } from "./schema/prepare.js";
import { firstPositionOf } from "./segment/postings.js";
import { isLive } from "./segment/segment.js";
import { documentWithId, type Snapshot } from "./snapshot.js";

/** A term in a document. */
export interface Posting {
  readonly id: Id;
  /** Empty in a field with `positions: false`. */
  readonly positions: number[];
}

/** An index as it was at one moment. Later changes do not show in it. */
export class IndexReader<T extends object = Record<string, unknown>> {
  /** The number of documents. */
  readonly size: number;
  readonly #snapshot: Snapshot;

  /** Reads the index of `writer` as it is now. O(1) while nothing has changed. */
  constructor(writer: IndexWriter<T>) {
    checkType(writer instanceof IndexWriter, "writer", "an IndexWriter", writer);
    this.#snapshot = snapshotOf(writer);
    this.size = this.#snapshot.size;
  }

  /** How many segments hold the documents. */
  get segmentCount(): number {
    return this.#snapshot.segments.length;
  }

  /** A fresh copy of the document with `id`, as JSON keeps it. */
  get(id: Id): T | undefined {
    return documentWithId(this.#snapshot, id) as T | undefined;
  }

  /** The terms of `field`, one dictionary for each segment. Those of removed documents stay until a merge. */
  dictionaries(field: string): TermDictionary[] {
    const [{ analyzed }] = this.#snapshot.schema.select([field]);
    return this.#snapshot.segments.map(({ postings }) => postings[analyzed.slot].dictionary);
  }

  /** The documents that have `term` in `field`, in the order of adding. Linear in their number. */
  postings(field: string, term: string): Posting[] {
    checkString(term, "term");
    const [{ analyzed }] = this.#snapshot.schema.select([field]);
    return this.#snapshot.segments.flatMap((segment) => {
      const postings = segment.postings[analyzed.slot];
      const { dictionary, starts, docs, frequencies, positions } = postings;
      const ordinal = dictionary.ordinalOf(term);
      const found: Posting[] = [];
      for (let posting = starts[ordinal]; ordinal >= 0 && posting < starts[ordinal + 1]; posting++) {
        if (!isLive(segment, docs[posting])) continue;
        const first = firstPositionOf(postings, posting);
        found.push({
          id: segment.ids.idOf(docs[posting]),
          positions: [...positions.subarray(first, first + frequencies[posting])],
        });
      }
      return found;
    });
  }
}
