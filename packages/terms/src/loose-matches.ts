import type { Fold } from "./fuzzy/loose-graph.js";
import { findLooseMatches, type LooseMatch, type Looseness } from "./fuzzy/loose-walk.js";
import type { TermDictionary } from "./term-dictionary.js";

export type { LooseMatch, Looseness };

/** The terms that have `word`, which is folded already, as a search box forgives. A term may come in several matches. */
export function looseMatches(dictionary: TermDictionary, word: string, looseness: Looseness, fold: Fold): LooseMatch[] {
  return findLooseMatches(dictionary.parts, word, looseness, fold);
}
