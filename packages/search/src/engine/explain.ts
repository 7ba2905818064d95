import type { Id } from "@termata/index";
import { findDocument, readableTerm, storedDocument } from "@termata/index/internal";
import { Factors, multiplied } from "../collect/value-readers.js";
import { marksOf, subjectOf } from "../highlight/highlights.js";
import type { Query } from "../queries/query.js";
import { orderOf } from "../refine/order.js";
import type { Evidence, ScorePart } from "../scoring/scorer.js";
import type { Searcher } from "../searcher.js";
import { admit, applyFilter } from "./admit.js";
import type { ExplainOptions } from "./options.js";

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
export function explain(query: Query, id: Id, searcher: Searcher, options: ExplainOptions): Explanation {
  const address = findDocument(searcher.segments, id);
  if (!address) throw new RangeError(`There is no document with the id ${JSON.stringify(id)}`);
  const { boostBy } = orderOf({ boostBy: options.boostBy }, searcher.schema);
  applyFilter(options.filter, searcher);
  const rewritten = admit(query, searcher);
  const subject = subjectOf(
    address.doc,
    storedDocument(searcher.segments[address.segment], address.doc),
    searcher.interrupt,
  );
  const isHidden = searcher.visible(address.segment)?.has(address.doc) === false;
  let evidence = isHidden ? undefined : rewritten.weigh(searcher, 1)(address.segment)?.explain(subject);
  if (evidence && boostBy) {
    const factor = new Factors(searcher.postingsOf(boostBy.name, address.segment)).of(address.doc);
    const parts: Evidence[] = [evidence, { value: factor, description: `boostBy ${boostBy.name}`, parts: [] }];
    evidence = { value: multiplied(evidence.value, factor), description: "the product of", parts };
  }
  const terms = new Map<string, Explanation["terms"][number]>();
  for (const { inversion, tokens } of marksOf(evidence)) {
    for (const token of tokens) {
      const matched = { field: inversion.field, term: readableTerm(inversion, token.term) };
      terms.set(JSON.stringify(matched), matched);
    }
  }
  searcher.scratch.release();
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
