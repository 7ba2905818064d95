import type { SearchEngine, Suggestion, SuggestOptions } from "@termata/search";

/** A regexp, a range, or else a run of word characters, together with any signs that make it a pattern or a field. */
const PIECE = /\/(?:[^/\\]|\\.)*\/|[[{][^\]}]*[\]}]|(?:[\p{L}\p{M}\p{N}_*?~]|\\.|['.](?=\p{L}))+:?/gsu;
const PLAIN_WORD = /^(?!(?:AND|OR|NOT|true|false)$)(?=.*\p{L})[\p{L}\p{M}\p{N}_'.]+$/u;

/** More than this is not something that a person typed. */
const MAX_WORDS = 64;
const MAX_LENGTH = 2000;

/**
 * `text` with each word that no document has replaced by its best correction, or `undefined` if there is nothing to
 * correct. Operators, field names, numbers and patterns stay as they are.
 */
export function didYouMean(
  engine: SearchEngine<object>,
  text: string,
  options: Omit<SuggestOptions, "limit"> = {},
): string | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  // The space says that the word is finished, so that it is not completed.
  const bestFor = (word: string): Suggestion | undefined => engine.suggest(`${word} `, { ...options, limit: 1 })[0];
  let words = 0;
  const corrected = text.replace(PIECE, (piece) => {
    const best = PLAIN_WORD.test(piece) && ++words <= MAX_WORDS ? bestFor(piece) : undefined;
    return best && best.edits > 0 && PLAIN_WORD.test(best.term) ? best.term : piece;
  });
  return corrected === text ? undefined : corrected;
}
