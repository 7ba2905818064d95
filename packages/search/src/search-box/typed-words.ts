import { toCodePoints } from "@termata/automaton/support";
import { standardAnalyzer } from "@termata/index";

/** A word that somebody typed. */
export interface TypedWord {
  readonly start: number;
  readonly end: number;
  /** Lower-cased. */
  readonly term: string;
}

/** The words of `text`. Text that has none, such as `++`, is one word, which a keyword field may still have. */
export function typedWords(text: string): TypedWord[] {
  const words = standardAnalyzer.analyze(text);
  const term = text.trim();
  return words.length > 0 || term === "" ? words : [{ term, start: text.indexOf(term), end: text.trimEnd().length }];
}

/** Whether the last word may still be growing. */
export function isUnfinished(text: string): boolean {
  return /\S$/.test(text.slice(-1));
}

/** The typos to forgive: none up to 2 characters, one up to 5, and then two. A number has none: it is another number. */
export function typosAllowed(term: string): number {
  const { length } = toCodePoints(term);
  if (length <= 2 || /^[\d.,]+$/.test(term)) return 0;
  return length <= 5 ? 1 : 2;
}
