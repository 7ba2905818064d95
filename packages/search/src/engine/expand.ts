import { compareCodePoints } from "@termata/automaton/support";
import { type Inversion, indexedTerm, readableTerm } from "@termata/index/internal";
import { TermInSetQuery } from "../multi-term/term-in-set-query.js";
import { BooleanQuery } from "../queries/boolean-query.js";
import { PhraseQuery } from "../queries/phrase-query.js";
import type { Query } from "../queries/query.js";
import { TermQuery } from "../queries/term-query.js";
import { everyMatch, freshAttributes } from "../rewrites/matching-terms.js";
import type { TermSource } from "../rewrites/rewrite-method.js";
import { SeenDocuments } from "../search-box/seen-documents.js";
import type { Searcher } from "../searcher.js";

/** A term of the index that a query looks for. */
export interface ExpandedTerm {
  readonly field: string;
  readonly term: string;
  /** The documents that have it in that field, without removed ones. */
  readonly documentCount: number;
}

type NoteTerm = (inversion: Inversion, term: string) => void;

/** Counting a term's documents and spelling it cost about this many steps. */
const TERM_STEPS = 32;

/** The terms that a rewritten query looks for, by field as the query names them, then in order. Linear in them. */
export function expand(query: Query, searcher: Searcher): ExpandedTerm[] {
  const termsByInversion = new Map<Inversion, Set<string>>();
  noteTerms(query, searcher, (inversion, term) => {
    termsByInversion.set(inversion, (termsByInversion.get(inversion) ?? new Set<string>()).add(term));
  });
  const documents = new SeenDocuments(searcher);
  const expanded = new Map<string, ExpandedTerm>();
  for (const [inversion, terms] of termsByInversion) {
    for (const indexed of [...terms].sort(compareCodePoints)) {
      const { field } = inversion;
      const term = readableTerm(inversion, indexed);
      const documentCount = documents.count(indexed, [inversion]);
      // A stem and a word as written can be spelled alike. The stem has all the word's documents.
      const key = JSON.stringify([field, term]);
      if (documentCount > (expanded.get(key)?.documentCount ?? 0)) expanded.set(key, { field, term, documentCount });
    }
  }
  return [...expanded.values()];
}

function noteTerms(query: Query, searcher: Searcher, note: NoteTerm): void {
  if (query instanceof TermQuery || query instanceof PhraseQuery) {
    const isTerm = query instanceof TermQuery;
    const inversion = searcher.inversion({ field: query.field, asWritten: isTerm && query.asWritten });
    const terms = isTerm ? [query.term] : query.terms;
    if (inversion?.type === "date") noteTerms(new TermInSetQuery(query.field, terms), searcher, note);
    else if (inversion) for (const term of terms) note(inversion, indexedTerm(inversion, term));
  } else if (isTermSource(query)) {
    everyMatch(query.sourceFor?.(searcher) ?? query, searcher, freshAttributes(), ({ term }, _, inversion) => {
      searcher.meter.spend(TERM_STEPS);
      note(inversion, term);
      return true;
    });
  } else if (namesItsTerms(query)) {
    query.termsSought(searcher, note);
  } else {
    const wanted = query instanceof BooleanQuery ? [...query.must, ...query.filter, ...query.should] : query.subqueries;
    for (const inner of wanted) noteTerms(inner, searcher, note);
  }
}

function namesItsTerms(query: Query): query is Query & { termsSought(searcher: Searcher, note: NoteTerm): void } {
  return "termsSought" in query;
}

function isTermSource(query: Query): query is TermSource & { sourceFor?(searcher: Searcher): TermSource } {
  return "termsEnum" in query;
}
