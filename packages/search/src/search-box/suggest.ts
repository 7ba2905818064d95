import { compareCodePoints } from "@termata/automaton/support";
import { type Analyzer, type Field, keywordAnalyzer } from "@termata/index";
import { type Inversion, inversionOf } from "@termata/index/internal";
import { isSpelled } from "../queries/values.js";
import type { Searcher } from "../searcher.js";
import { Completions } from "./completions.js";
import { SeenDocuments } from "./seen-documents.js";
import { isUnfinished, typedWords, typosAllowed } from "./typed-text.js";

/** A term that somebody may have meant. */
export interface Suggestion {
  readonly term: string;
  /** The typos that it corrects. A completion has none. */
  readonly edits: number;
  /** The documents that have it, in any of the fields. */
  readonly documentCount: number;
}

/** What to suggest terms for. */
export interface LastWord {
  readonly word: string;
  readonly maxEdits: number;
  readonly completes: boolean;
}

/** What one field is asked for. */
interface Request extends LastWord {
  readonly inversion: Inversion;
}

/** Negative if `a` comes before `b`. */
export function byRank(a: Suggestion, b: Suggestion): number {
  return a.edits - b.edits || b.documentCount - a.documentCount || compareCodePoints(a.term, b.term);
}

/**
 * Corrections and completions for the last word of `text`: by edits, then by frequency. Documents that are removed or
 * filtered out play no part. It spells and counts only the terms that could make the list.
 */
export function suggest(text: string, fields: readonly Field[], limit: number, searcher: Searcher): Suggestion[] {
  const requests = limit === 0 ? [] : requestsOf(text, fields, searcher);
  const inversions = requests.map(({ inversion }) => inversion);
  const documents = new SeenDocuments(searcher);
  const best: Suggestion[] = [];
  const judged = new Set<string>();
  let last: Suggestion | undefined;
  const trim = (): void => {
    best.sort(byRank).splice(limit);
    last = best.length === limit ? best[limit - 1] : undefined;
  };
  /** Terms must come in the order of their edits. `source` is the field that offers it. */
  const judge = (term: string, edits: number, source: Inversion): void => {
    if (judged.has(term)) return;
    if (last && byRank({ term, edits, documentCount: documents.bound(term, inversions) }, last) > 0) return;
    const documentCount = documents.count(term, inversions);
    if (documentCount === 0 || documents.count(term, [source]) === 0) return;
    judged.add(term);
    best.push({ term, edits, documentCount });
    if (best.length >= 2 * limit) trim();
  };

  const words = new Set(requests.filter(({ completes }) => completes).map(({ word }) => word));
  for (const word of words) {
    const sources = requests.filter((request) => request.word === word).map(({ inversion }) => inversion);
    const completions = new Completions(word, inversions, searcher);
    while (completions.bound >= (last?.documentCount ?? 1)) {
      for (const term of completions.nextCommonest()) for (const source of sources) judge(term, 0, source);
      trim();
    }
  }
  if (last) return best;
  for (const { term, edits, inversion } of corrections(requests, searcher)) judge(term, edits, inversion);
  trim();
  return best;
}

/** The last word of `text` as `analyzer` writes it, or for a keyword the whole text. Missing if the text is blank. */
export function lastWordOf(text: string, analyzer: Analyzer): LastWord | undefined {
  const last = typedWords(text).at(-1);
  if (!last) return undefined;
  const typed = analyzer === keywordAnalyzer ? text.trim() : text.slice(last.start, last.end);
  // A stop word is spelled rightly, though no document has it.
  const maxEdits = analyzer.analyze(typed).length === 0 ? 0 : typosAllowed(typed);
  return { word: analyzer.normalize?.(typed) ?? typed, maxEdits, completes: isUnfinished(text) };
}

function requestsOf(text: string, fields: readonly Field[], { interrupt }: Searcher): Request[] {
  return fields.flatMap((field) => {
    interrupt?.();
    const inversion = inversionOf(field, { asWritten: true });
    const last = isSpelled(field) && lastWordOf(text, inversion.analyzer);
    return last ? { ...last, inversion } : [];
  });
}

/** The terms within reach of each request, the nearest first. */
function corrections(
  requests: readonly Request[],
  searcher: Searcher,
): { term: string; edits: number; inversion: Inversion }[] {
  const found = requests.flatMap(({ inversion, word, maxEdits }) =>
    searcher.segments.flatMap((_, segment) => {
      const dictionary = searcher.dictionary(inversion, segment);
      return dictionary.fuzzy(word, { maxEdits }).map(({ term, edits }) => ({ term, edits, inversion }));
    }),
  );
  return found.sort((a, b) => a.edits - b.edits);
}
