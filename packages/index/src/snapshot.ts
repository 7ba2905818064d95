import { checkSound } from "@termata/terms/internal";
import type { Id } from "./schema/prepare.js";
import type { DocumentRules } from "./schema/rules.js";
import { findDocument, type Segment } from "./segment/segment.js";
import { bytesOf, parseJsonBytes } from "./segment/stored-documents.js";

/** An index as it was at one moment. */
export interface Snapshot extends DocumentRules {
  readonly segments: readonly Segment[];
  /** The number of documents. */
  readonly size: number;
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
