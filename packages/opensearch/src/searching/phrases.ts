import type { Field, PhraseQuery } from "@termata/search";
import { refusal, splitsWords } from "@termata/search/internal";
import { termsName } from "../layout/names.js";
import { checkSendable, writeTokens } from "../layout/token-text.js";
import { bestOf, type Dsl } from "./dsl.js";

/** A word has no more parts than characters, and the tokenizer cuts it at this many. */
const MOST_PARTS = 255;

/** A phrase of two terms or more in a text field, scored by BM25 times `boost`. */
export function phraseDsl(query: PhraseQuery, field: Field, boost: number): Dsl {
  const { terms, positions, slop } = query;
  const name = termsName(field);
  const spanOf = (term: string): Dsl => ({ span_term: { [name]: checkSendable(term) } });
  if (new Set(positions).size < positions.length) {
    // The query asks for all the terms at a position, where `match_phrase` would take any. Spans ask for all, but they
    // measure slop in another way, and count the idf of a repeated term once.
    if (slop === 0 && new Set(terms).size === terms.length) return inRow(terms.map(spanOf), positions, name, boost);
    throw refusal("A phrase with several terms at one position, and with slop or a repeated term,");
  }

  const text = writeTokens(terms.map((term, i) => ({ term, position: positions[i] })));
  const plain = { match_phrase: { [name]: { query: text, slop, boost } } };
  if (slop > 0 || terms.length === 2 || !splitsWords(field.analyzer)) return plain;
  const spans = terms.map((term, i) => (i === 0 || i === terms.length - 1 ? spanOf(term) : wholeWord(term, spanOf)));
  return bestOf([plain, inRow(spans, positions, name, boost)], 0);
}

function inRow(spans: readonly Dsl[], positions: readonly number[], name: string, boost: number): Dsl {
  const clauses: Dsl[] = [];
  for (const [i, span] of spans.entries()) {
    const step = i === 0 ? 1 : positions[i] - positions[i - 1];
    if (step > 1) clauses.push({ span_gap: { [name]: step - 1 } });
    clauses.push(step === 0 ? { span_containing: { big: clauses.pop(), little: span } } : span);
  }
  return { span_near: { clauses, slop: 0, in_order: true, boost } };
}

/**
 * All the positions of a word that may have parts. It then stands at the first and the last of them, and the first is
 * the one that it shares with a start of itself. Those starts are only ever excluded, so they add nothing to the idf.
 */
function wholeWord(term: string, spanOf: (term: string) => Dsl): Dsl {
  const word = spanOf(term);
  const chars = [...term.replace(/[^\p{L}\p{N}]+$/u, "")];
  const starts = chars.slice(1).map((_, i) => spanOf(chars.slice(0, i + 1).join("")));
  if (starts.length === 0) return word;
  const unsplit = { span_not: { include: word, exclude: { span_or: { clauses: starts } } } };
  const first = { span_not: { include: word, exclude: unsplit } };
  return {
    span_or: { clauses: [unsplit, { span_near: { clauses: [first, word], slop: MOST_PARTS, in_order: true } }] },
  };
}
