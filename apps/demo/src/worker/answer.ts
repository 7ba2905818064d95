import { didYouMean, type Excerpt, excerptsOf, parseTyped } from "@termata/readers";
import type { SearchEngine } from "@termata/search";
import { type Fault, toFault } from "./fault.js";
import { type Walk, walksOf } from "./walks.js";

/** What the page asks. */
export interface Question {
  readonly text: string;
  readonly isSyntax: boolean;
  readonly limit: number;
}

/** What a search found, ready to show. */
export interface Found {
  readonly total: number;
  readonly ms: number;
  readonly hits: readonly { readonly id: string; readonly score: number; readonly excerpts: readonly Excerpt[] }[];
  readonly correction: string | undefined;
  readonly walks: readonly Walk[];
}

/** The answer to a question. */
export type Answer = { readonly question: Question } & ({ readonly found: Found } | { readonly fault: Fault });

const TIMEOUT_MS = 3000;

/** Searches, and gathers what there is to say about how. */
export function answer(engine: SearchEngine, question: Question): Answer {
  const { text, isSyntax, limit } = question;
  try {
    const start = performance.now();
    const query = isSyntax ? parseTyped(engine, text) : engine.parseText(text);
    const { total, hits } = engine.search(query, { limit, highlight: true, timeoutMs: TIMEOUT_MS });
    const ms = performance.now() - start;
    const shown = hits.map((hit) => ({
      id: String(hit.id),
      score: hit.score,
      excerpts: excerptsOf(hit, engine.fields, 240),
    }));
    const correction = total === 0 || !isSyntax ? correct(engine, question) : undefined;
    return {
      question,
      found: { total, ms, hits: shown, correction, walks: walksOf(engine, query, { timeoutMs: TIMEOUT_MS }) },
    };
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
