import { checkType } from "@termata/automaton/support";
import { checkSound } from "@termata/terms/internal";
import { type Id, isId } from "./schema/prepare.js";
import type { DocumentRules } from "./schema/rules.js";
import { isLive, type Segment } from "./segment/segment.js";
import { bytesOf, parseJsonBytes } from "./segment/stored-documents.js";

/** An index as it was at one moment. */
export interface Snapshot extends DocumentRules {
  readonly segments: readonly Segment[];
  /** The number of documents. */
  readonly size: number;
}

/** Where a document is: the index of its segment, and its number there. */
export interface Address {
  readonly segment: number;
  readonly doc: number;
}

/** Where the live document with `id` is. O(segments). */
export function findDocument(segments: readonly Segment[], id: Id): Address | undefined {
  checkType(isId(id), "id", "a string or a finite number", id);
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

/** A fresh copy of the document with `id`, if there is one. */
export function documentWithId({ segments }: Snapshot, id: Id): unknown {
  const address = findDocument(segments, id);
  return address && storedDocument(segments[address.segment], address.doc);
}
