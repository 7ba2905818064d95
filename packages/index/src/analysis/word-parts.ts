/** A stretch of a word, and the first and last of the word's smallest parts that it covers. */
export interface WordPart {
  readonly start: number;
  readonly end: number;
  readonly first: number;
  readonly last: number;
}

/** What stands between signs. The points of `3.14` and `1.2.3` are no signs. */
const NAME = /[\p{L}\p{N}](?:[\p{L}\p{N}\p{M}\p{Cf}]|(?<=\p{N})[.,](?=\p{N}))*/gu;
/** `read|File`, `XML|Http` but not `UR|Ls`, `abc|123` and `3|d`. */
const SEAM =
  /(?<=\p{Ll}\p{M}*)(?=\p{Lu})|(?<=\p{Lu}\p{M}*)(?=\p{Lu}\p{M}*(?!s(?!\p{Ll}))\p{Ll})|(?<=\p{L}\p{M}*)(?=\p{N})|(?<=\p{N})(?=\p{L})/u;
/** The signs of `C++`, `C#` and `A+`, but not those of `a+b` or `page#top`. */
const ENDING = /(?<=\p{L})(?:\+\+(?![\p{L}+])|[+#](?![\p{L}\p{N}\p{M}+#]))/uy;
const PLAIN_WORD = /^[A-Z]?[a-z]+$/;

/**
 * The word `text.slice(start, end)` and its parts, each before those within it.
 *
 *     fs.readFileSync     0 to 3
 *     fs readFileSync     0, 1 to 3
 *        read File Sync   1, 2, 3
 */
export function partsOfWord(text: string, start: number, end: number): WordPart[] {
  const word = text.slice(start, end);
  const parts: WordPart[] = [];
  let count = 0;
  for (const { 0: name, index } of PLAIN_WORD.test(word) ? [] : word.matchAll(NAME)) {
    const pieces = name.split(SEAM);
    let at = start + index;
    if (pieces.length > 1 && name !== word)
      parts.push({ start: at, end: at + name.length, first: count, last: count + pieces.length - 1 });
    for (const piece of pieces) {
      if (piece !== word) parts.push({ start: at, end: at + piece.length, first: count, last: count });
      at += piece.length;
      count++;
    }
  }
  const whole = { start, end, first: 0, last: Math.max(count - 1, 0) };
  ENDING.lastIndex = end;
  return ENDING.test(text) ? [{ ...whole, end: ENDING.lastIndex }, whole, ...parts] : [whole, ...parts];
}
