import type { Field, Token } from "@termata/index";
import { BooleanQuery } from "../queries/boolean-query.js";
import { PhraseQuery } from "../queries/phrase-query.js";
import type { Query } from "../queries/query.js";
import { TermQuery } from "../queries/term-query.js";

/** A word as it stands in the text, and its smallest parts: itself, if it has none. */
interface SplitWord {
  readonly whole: Token;
  readonly parts: Token[];
  /** The last position that it covers. */
  lastPosition: number;
}

/** One query for each word of `tokens`: the word whole, or its parts in a row. So its own spelling ranks first. */
export function splitWordQueries(tokens: readonly Token[], field: Field): Query[] {
  return wordsOf(tokens).map(({ whole, parts }) => {
    const term = new TermQuery(field.name, whole.term);
    if (parts[0] === whole) return term;
    const inRow = field.positions
      ? phraseOf(parts, field, 0)
      : new BooleanQuery({ must: parts.map((part) => new TermQuery(field.name, part.term)) });
    return new BooleanQuery({ should: [term, inRow] });
  });
}

/** The phrase of the parts of `tokens`, or that of their whole words, which finds them where they have no parts. */
export function splitPhraseQuery(tokens: readonly Token[], field: Field, slop: number): Query {
  const words = wordsOf(tokens);
  const parts = words.flatMap((word) => word.parts);
  if (words.every(({ whole, parts }) => parts[0] === whole)) return phraseOf(parts, field, slop);
  let saved = 0;
  const wholes = words.map(({ whole, lastPosition }) => {
    const position = whole.position - saved;
    saved += lastPosition - whole.position;
    return { ...whole, position };
  });
  // Signs alone, as in `C++`, do not part a word: in quotes it means only itself.
  if (saved === 0) return phraseOf(wholes, field, slop);
  return new BooleanQuery({ should: [phraseOf(wholes, field, slop), phraseOf(parts, field, slop)] });
}

function phraseOf(tokens: readonly Token[], { name }: Field, slop: number): Query {
  const terms = tokens.map(({ term }) => term);
  if (terms.length === 1) return new TermQuery(name, terms[0]);
  return new PhraseQuery(name, terms, { slop, positions: tokens.map(({ position }) => position) });
}

/** Tokens come by position, the widest first, so a word's first token is the whole, and a position's last is a part. */
function wordsOf(tokens: readonly Token[]): SplitWord[] {
  const words: SplitWord[] = [];
  for (const [i, token] of tokens.entries()) {
    const last = words.at(-1);
    const word = last && token.start < last.whole.end ? last : { whole: token, parts: [], lastPosition: 0 };
    if (word !== last) words.push(word);
    word.lastPosition = token.position;
    // Where a part is a stop word, only the words around it are left at its position, and they are no parts.
    const isSmallest = tokens[i + 1]?.position !== token.position;
    if (isSmallest && !isAroundOthers(token, word, tokens[i + 1])) word.parts.push(token);
  }
  for (const word of words) if (word.parts.length === 0) word.parts.push(word.whole);
  return words;
}

function isAroundOthers(token: Token, { parts }: SplitWord, next: Token | undefined): boolean {
  return (parts.at(-1)?.start ?? -1) >= token.start || (next !== undefined && next.start < token.end);
}
