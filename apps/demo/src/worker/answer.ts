import { comparisonWarnings, didYouMean, type Excerpt, excerptsOf, ownName, parseTyped } from "@termata/readers";
import type { SearchEngine, SortKey } from "@termata/search";
import { type Fault, toFault } from "./fault.js";
import { type Chosen, type Column, countFacets, type Facet, filterOf } from "./refinements.js";
import { patternsOfWords, type Walk, walksOf } from "./walks.js";

/** What the page asks. */
export interface Question {
  readonly text: string;
  readonly isSyntax: boolean;
  readonly limit: number;
  readonly columns: readonly Column[];
  readonly chosen: Chosen;
  readonly sort?: SortKey;
}

/** What a search found, ready to show. */
export interface Found {
  readonly total: number;
  readonly ms: number;
  readonly hits: readonly { readonly id: string; readonly score: number; readonly excerpts: readonly Excerpt[] }[];
  readonly facets: readonly Facet[];
  readonly warnings: readonly string[];
  readonly correction: string | undefined;
  readonly walks: readonly Walk[];
}

/** The answer to a question. */
export type Answer = { readonly question: Question } & ({ readonly found: Found } | { readonly fault: Fault });

const PATIENCE = { timeoutMs: 3000 };

/** Searches, and gathers what there is to say about how. */
export function answer(engine: SearchEngine, question: Question): Answer {
  const { text, limit, columns, chosen } = question;
  const isSyntax = question.isSyntax && text.trim() !== "";
  const sort = question.sort && [question.sort];
  const sortedBy = sort?.map(({ field }) => ownName(field));
  try {
    const start = performance.now();
    const query = isSyntax ? parseTyped(engine, text, PATIENCE) : engine.parseFind(text);
    const { total, hits } = engine.search(query, {
      ...PATIENCE,
      limit,
      sort,
      filter: filterOf(chosen),
      highlight: true,
    });
    const facets = countFacets(engine, query, columns, chosen, PATIENCE);
    const ms = performance.now() - start;
    const shown = hits.map((hit) => ({
      id: String(hit.id),
      score: hit.score,
      excerpts: excerptsOf(hit, engine.fields, 240, sortedBy),
    }));
    const correction = total === 0 || !isSyntax ? correct(engine, question) : undefined;
    // The page has no flag to offer.
    const warnings = isSyntax
      ? comparisonWarnings(text, engine.fields).map((line) => line.replace(/; for .*/, ""))
      : [];
    const walks = walksOf(engine, isSyntax ? query : patternsOfWords(engine, text), PATIENCE);
    return { question, found: { total, ms, hits: shown, facets, warnings, correction, walks } };
  } catch (error) {
    return { question, fault: toFault(error, text) };
  }
}

/** In the plain box, a last word that is on its way to being a real one needs no correction. */
function correct(engine: SearchEngine, { text, isSyntax }: Question): string | undefined {
  const isOnItsWay = !isSyntax && engine.suggest(text, { limit: 1 })[0]?.edits === 0;
  const cut = isOnItsWay ? text.search(/\S*$/) : text.length;
  const corrected = didYouMean(engine, text.slice(0, cut));
  return corrected && corrected + text.slice(cut);
}
