import type { Suggestion } from "./suggest.js";

/** A regexp, a range, or else a run of word characters, together with any signs that make it a pattern or a field. */
const PIECE = /\/(?:[^/\\]|\\.)*\/|[[{][^\]}]*[\]}]|(?:[\p{L}\p{M}\p{N}_*?~]|\\.|['.](?=\p{L}))+:?/gsu;
const PLAIN_WORD = /^(?!(?:AND|OR|NOT)$)[\p{L}\p{M}\p{N}_'.]+$/u;

/** More words than this are not something that a person typed. */
const MAX_WORDS = 64;

/** `text` with each plain word replaced by its best correction, or `undefined` if none has one. */
export function respell(text: string, bestFor: (word: string) => Suggestion | undefined): string | undefined {
  let words = 0;
  const corrected = text.replace(PIECE, (piece) => {
    const best = PLAIN_WORD.test(piece) && ++words <= MAX_WORDS ? bestFor(piece) : undefined;
    return best && best.edits > 0 && PLAIN_WORD.test(best.term) ? best.term : piece;
  });
  return corrected === text ? undefined : corrected;
}
