import { type Automaton, levenshtein, termRange } from "@termata/automaton";
import { type Excerpt, excerptsOf } from "@termata/readers";
import {
  AutomatonQuery,
  FuzzyQuery,
  type MultiTermQuery,
  type Query,
  type SearchEngine,
  TermRangeQuery,
} from "@termata/search";
import { didYouMean, type Expansion, expandQuery } from "@termata/search/internal";
import { type Fault, toFault } from "./fault.js";
import { LIMITS, type Picture, pictureOf, withinLimits } from "./picture.js";

/** What the page asks. */
export interface Question {
  readonly text: string;
  readonly isSyntax: boolean;
  readonly limit: number;
}

/** How one pattern of a query was answered, in all its fields together. */
export interface Walk {
  readonly pattern: string;
  readonly picture: Picture | undefined;
  readonly terms: readonly string[];
  readonly termCount: number;
  readonly nodesVisited: number;
  readonly dictionarySize: number;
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
const MAX_WALKS = 8;
const MAX_TERMS = 40;

/** Searches, and gathers what there is to say about how. */
export function answer(engine: SearchEngine, question: Question): Answer {
  const { text, isSyntax, limit } = question;
  try {
    const start = performance.now();
    const query = isSyntax ? engine.parse(text) : engine.parseText(text);
    const { total, hits } = engine.search(query, { limit, highlight: true, timeoutMs: TIMEOUT_MS });
    const ms = performance.now() - start;
    const shown = hits.map((hit) => ({
      id: String(hit.id),
      score: hit.score,
      excerpts: excerptsOf(hit, engine.fields, 240),
    }));
    const correction = total === 0 || !isSyntax ? correct(engine, question) : undefined;
    return { question, found: { total, ms, hits: shown, correction, walks: walksOf(engine, query) } };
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

function walksOf(engine: SearchEngine, query: Query): Walk[] {
  const byPattern = new Map<string, Expansion[]>();
  for (const expansion of expandQuery(engine, query, { timeoutMs: TIMEOUT_MS })) {
    // A query that knows its terms only looks them up.
    if (expansion.query.termsCount >= 0) continue;
    const pattern = expansion.query.toString(expansion.query.field);
    byPattern.set(pattern, [...(byPattern.get(pattern) ?? []), expansion]);
  }
  return [...byPattern].slice(0, MAX_WALKS).map(([pattern, expansions]) => {
    const terms = [...new Set(expansions.flatMap((expansion) => expansion.terms))].sort();
    const automaton = withinLimits(() => automatonOf(expansions[0].query));
    return {
      pattern,
      picture: automaton && pictureOf(automaton),
      terms: terms.slice(0, MAX_TERMS),
      termCount: terms.length,
      nodesVisited: expansions.reduce((sum, { nodesVisited }) => sum + nodesVisited, 0),
      dictionarySize: expansions.reduce((sum, { dictionarySize }) => sum + dictionarySize, 0),
    };
  });
}

function automatonOf(query: MultiTermQuery): Automaton | undefined {
  if (query instanceof AutomatonQuery) return query.automaton;
  if (query instanceof FuzzyQuery)
    return levenshtein(query.term, { ...LIMITS, maxEdits: query.maxEdits, transpositions: query.transpositions });
  if (!(query instanceof TermRangeQuery)) return undefined;
  const { gte, gt, lte, lt } = query;
  const isText = [gte, gt, lte, lt].every((bound) => typeof bound !== "number");
  return isText ? termRange({ gte, gt, lte, lt } as Record<string, string | undefined>, LIMITS) : undefined;
}
