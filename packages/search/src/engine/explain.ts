import type { Id } from "@termata/index";
import { findDocument, readableTerm, storedDocument } from "@termata/index/internal";
import { marksOf, subjectOf } from "../highlight/highlights.js";
import { type Query, rewriteFully } from "../queries/query.js";
import type { ScorePart } from "../scoring/scorer.js";
import type { Searcher } from "../searcher.js";
import { admit } from "./run-search.js";

/** Why a document does or does not match. */
export interface Explanation {
  readonly matches: boolean;
  /** What a search gives it, or 0. */
  readonly score: number;
  /** The query as it was scored, after rewriting, in the notation of `toString`. */
  readonly rewritten: string;
  /** The document's terms that the query matched. */
  readonly terms: { readonly field: string; readonly term: string }[];
  /** The tree of values that the score is made of. Empty where the document does not match. */
  readonly parts: ScorePart[];
}

/** Explains `query` for the document with `id`. Throws a `RangeError` if there is none. */
export function explain(query: Query, id: Id, searcher: Searcher): Explanation {
  const address = findDocument(searcher.segments, id);
  if (!address) throw new RangeError(`There is no document with the id ${JSON.stringify(id)}`);
  admit(query, searcher);
  const rewritten = rewriteFully(query, searcher);
  const subject = subjectOf(
    address.doc,
    storedDocument(searcher.segments[address.segment], address.doc),
    searcher.interrupt,
  );
  const evidence = rewritten.weigh(searcher, 1)(address.segment)?.explain(subject);
  const terms = new Map<string, Explanation["terms"][number]>();
  for (const { inversion, tokens } of marksOf(evidence)) {
    for (const token of tokens) {
      const matched = { field: inversion.field, term: readableTerm(inversion, token.term) };
      terms.set(JSON.stringify(matched), matched);
    }
  }
  return {
    matches: evidence !== undefined,
    score: Math.fround(evidence?.value ?? 0),
    rewritten: rewritten.toString(),
    terms: [...terms.values()],
    parts: evidence ? [withoutMarks(evidence)] : [],
  };
}

function withoutMarks({ value, description, parts }: ScorePart): ScorePart {
  return { value, description, parts: parts.map(withoutMarks) };
}
