import { accepts, levenshtein } from "@termata/automaton";
import type { Field, Suggestion } from "@termata/search";
import { byRank, isSpelled, type LastWord, lastWordOf } from "@termata/search/internal";
import { LONGEST_WORD } from "../layout/forms.js";
import { termsName } from "../layout/names.js";
import { isSendable, readTerms } from "../layout/token-text.js";
import { anyOf, type Dsl, filtered, near } from "../searching/dsl.js";
import type { RawHit, Requests } from "../searching/requests.js";

/** What one field is asked for. */
interface Source extends LastWord {
  readonly field: Field;
  readonly name: string;
}

/** Documents in a sample, and the most samples for one number of edits. */
const SAMPLE_SIZE = 300;
const MAX_SAMPLES = 3;
/** So many terms for each that is wanted are counted exactly, as a sample may rank them wrongly. */
const COUNTED_FOR_EACH = 5;

/**
 * Corrections and completions for the last word of `text`. A cluster lists no terms without holding them all in its
 * heap, so they are read from random samples of the documents that have one. The counts are then exact, and a common
 * term is seldom missed.
 */
export async function suggest(
  text: string,
  {
    fields,
    filter,
    limit,
  }: { readonly fields: readonly Field[]; readonly filter: Dsl | undefined; readonly limit: number },
  requests: Requests,
): Promise<Suggestion[]> {
  const sources = fields.flatMap((field): Source | [] => {
    const last = lastWordOf(text, field.analyzer.unstemmed ?? field.analyzer);
    return isSpelled(field) && last && isSendable(last.word) && last.word.length <= LONGEST_WORD
      ? { ...last, field, name: termsName(field, { asWritten: true }) }
      : [];
  });
  const suggestions: Suggestion[] = [];
  for (let edits = 0; suggestions.length < limit; edits++) {
    const reached = sources.filter(({ maxEdits }) => edits <= maxEdits);
    if (reached.length === 0) break;
    const nearer = suggestions.map(({ term }) => term);
    const terms = await sampleTerms(reached, edits, nearer, filter, COUNTED_FOR_EACH * limit, requests);
    const counts = await requests.count(terms.map((term) => filtered(having(sources, [term]), filter)));
    for (const [i, term] of terms.entries())
      if (counts[i] > 0) suggestions.push({ term, edits, documentCount: counts[i] });
  }
  return suggestions.sort(byRank).slice(0, limit);
}

/** The terms that are so many `edits` from the word, the commonest first, and about `wanted` of them. */
async function sampleTerms(
  sources: readonly Source[],
  edits: number,
  nearer: readonly string[],
  filter: Dsl | undefined,
  wanted: number,
  requests: Requests,
): Promise<string[]> {
  const reaches = sources.map((source) => reachOf(source, edits));
  const matching = filtered(anyOf(reaches.map(({ dsl }) => dsl)), filter);
  const seen = new Set(nearer);
  const terms: string[] = [];
  for (let sample = 0; sample < MAX_SAMPLES && terms.length < wanted; sample++) {
    // A few common terms can fill a sample, so the next is of the documents that have none of those.
    const query = sample === 0 ? matching : { bool: { filter: matching, must_not: having(sources, [...seen]) } };
    const { hits } = await requests.search({
      query: { function_score: { query, random_score: { seed: 1, field: "order" }, boost_mode: "replace" } },
      size: SAMPLE_SIZE,
      _source: sources.map(({ name }) => name),
    });
    const counts = new Map<string, number>();
    for (const hit of hits.hits) {
      const found = sources.flatMap((source, i) => termsOf(hit, source).filter(reaches[i].has));
      for (const term of new Set(found)) if (!seen.has(term)) counts.set(term, (counts.get(term) ?? 0) + 1);
    }
    for (const [term] of [...counts].sort((a, b) => b[1] - a[1])) {
      seen.add(term);
      terms.push(term);
    }
    if (hits.hits.length < SAMPLE_SIZE) return terms;
  }
  return terms.slice(0, wanted);
}

/**
 * The terms within so many `edits` of the word: as a query, and as a test. With none, that includes its completions.
 */
function reachOf({ name, word, completes }: Source, edits: number): { dsl: Dsl; has(term: string): boolean } {
  if (edits === 0 && completes)
    return { dsl: { prefix: { [name]: { value: word } } }, has: (term) => term.startsWith(word) };
  const automaton = levenshtein(word, { maxEdits: edits });
  return { dsl: near(name, word, edits), has: (term) => accepts(automaton, term) };
}

function termsOf({ _source }: RawHit, { field, name }: Source): string[] {
  const values = (_source?.[name] ?? []) as string[];
  return field.type === "text" ? values.flatMap(readTerms) : values;
}

function having(sources: readonly Source[], terms: readonly string[]): Dsl {
  return anyOf(sources.map(({ name }) => ({ terms: { [name]: terms } })));
}
