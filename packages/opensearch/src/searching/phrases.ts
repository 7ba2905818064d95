import type { PhraseQuery } from "@termata/search";
import { refusal } from "@termata/search/internal";
import { checkSendable, writeTokens } from "../layout/token-text.js";
import type { Dsl } from "./dsl.js";

/** A phrase of two terms or more in the cluster's field `name`, scored by BM25 times `boost`. */
export function phraseDsl(query: PhraseQuery, name: string, boost: number): Dsl {
  const { terms, positions, slop } = query;
  if (new Set(positions).size < positions.length) return stackedPhraseDsl(query, name, boost);
  const text = writeTokens(terms.map((term, i) => ({ term, position: positions[i] })));
  return { match_phrase: { [name]: { query: text, slop, boost } } };
}

/** Of several terms at one position, the query asks for all, and `match_phrase` would take any. Spans ask for all. */
function stackedPhraseDsl({ terms, positions, slop }: PhraseQuery, name: string, boost: number): Dsl {
  // Spans measure slop in another way, and count a repeated term's idf once.
  if (slop > 0 || new Set(terms).size < terms.length)
    throw refusal("A phrase with several terms at one position, and with slop or a repeated term,");
  const clauses: Dsl[] = [];
  for (const [i, term] of terms.entries()) {
    const span = { span_term: { [name]: checkSendable(term) } };
    const step = i === 0 ? 1 : positions[i] - positions[i - 1];
    if (step > 1) clauses.push({ span_gap: { [name]: step - 1 } });
    clauses.push(step === 0 ? { span_containing: { big: clauses.pop(), little: span } } : span);
  }
  return { span_near: { clauses, slop: 0, in_order: true, boost } };
}
