// The embedded `find` walks its dictionary for the terms that have a word in some other form. A cluster's dictionary
// has no such walk, so the forms are indexed. A plain word has none, so they cost little.

import { fold } from "@termata/search/internal";

/** What is longer is no word, and is only looked up as it is. OpenSearch 2 takes no prefix of over 1,000 bytes. */
export const LONGEST_WORD = 300;
const PLAIN_WORD = /^(?:[a-z]*|\d+)$/;
const PARTS = /[\p{L}\p{M}]+|\p{N}+(?:[.,]\p{N}+)*/gu;

/** The form under which a term is found that has `word` among other parts. */
export function asPart(word: string): string {
  return ` ${word}`;
}

/**
 * The other forms of some terms: each folded, without its signs, and in parts. `Café-9` has `cafe-9`, `cafe9`, `cafe`
 * and `9`.
 */
export function formsOf(tokens: readonly { readonly term: string }[]): string[] {
  const forms: string[] = [];
  for (const { term } of tokens) {
    if (PLAIN_WORD.test(term) || term.length > LONGEST_WORD) continue;
    const folded = fold(term);
    const parts = folded.match(PARTS) ?? [];
    if (folded !== term) forms.push(folded);
    if (parts.length > 1 && parts.join("") !== folded) forms.push(parts.join(""));
    if (parts[0] !== folded) forms.push(...parts.map(asPart));
  }
  return forms.length <= 1 ? forms : [...new Set(forms)];
}
