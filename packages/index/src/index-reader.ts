import type { TermDictionary } from "@termata/terms";
import { checkSound, checkString, kindOf } from "@termata/terms/internal";
import { type Id, isId } from "./schema/prepare.js";
import type { Schema } from "./schema/schema.js";
import { firstPositionOf } from "./segment/postings.js";
import { isLive, type Segment } from "./segment/segment.js";
import { bytesOf, parseJsonBytes } from "./segment/stored-documents.js";

/** Where a document is: the index of its segment, and its number there. */
export interface Address {
  readonly segment: number;
  readonly doc: number;
}

/** A term in a document. */
export interface Posting {
  readonly id: Id;
  readonly positions: number[];
}

/** An index as it was at one moment. Later changes do not show in it. */
export class IndexReader<T extends object = Record<string, unknown>> {
  /** The number of documents. */
  readonly size: number;
  readonly #schema: Schema;
  readonly #segments: readonly Segment[];

  /** @internal */
  constructor(schema: Schema, segments: readonly Segment[]) {
    this.#schema = schema;
    this.#segments = segments;
    this.size = segments.reduce((sum, { liveCount }) => sum + liveCount, 0);
  }

  /** How many segments hold the documents. */
  get segmentCount(): number {
    return this.#segments.length;
  }

  /** A fresh copy of the document with `id`, as JSON keeps it. */
  get(id: Id): T | undefined {
    const address = findDocument(this.#segments, id);
    return address && (storedDocument(this.#segments[address.segment], address.doc) as T);
  }

  /** The terms of `field`, one dictionary for each segment. Those of removed documents stay until a merge. */
  dictionaries(field: string): TermDictionary[] {
    const [{ analyzed }] = this.#schema.select([field]);
    return this.#segments.map(({ postings }) => postings[analyzed.slot].dictionary);
  }

  /** The documents that have `term` in `field`, in the order of adding. Linear in their number. */
  postings(field: string, term: string): Posting[] {
    checkString(term, "term");
    const [{ analyzed }] = this.#schema.select([field]);
    return this.#segments.flatMap((segment) => {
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

  /** @internal */
  get parts(): IndexParts {
    return { schema: this.#schema, segments: this.#segments };
  }
}

/** What a reader reads. */
export interface IndexParts {
  readonly schema: Schema;
  readonly segments: readonly Segment[];
}

/** The schema and segments of `reader`, which must not be changed. */
export function partsOf(reader: IndexReader<object>): IndexParts {
  return reader.parts;
}

/** Where the live document with `id` is. O(segments). */
export function findDocument(segments: readonly Segment[], id: Id): Address | undefined {
  if (!isId(id)) throw new TypeError(`An id must be a string or a finite number, not ${kindOf(id)}`);
  for (let segment = segments.length - 1; segment >= 0; segment--) {
    const doc = segments[segment].ids.docOf(id);
    if (doc >= 0 && isLive(segments[segment], doc)) return { segment, doc };
  }
  return undefined;
}

/** A fresh copy of a stored document. */
export function storedDocument({ stored }: Segment, doc: number): unknown {
  const document = parseJsonBytes(bytesOf(stored, doc));
  checkSound(document, "a stored document is not JSON");
  return document;
}
