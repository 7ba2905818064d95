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
  readonly lastPosition: number;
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

/** A word's first token is the whole of it. Its parts are the tokens that have no other inside them. */
function wordsOf(tokens: readonly Token[]): SplitWord[] {
  const groups: Token[][] = [];
  for (const token of tokens) {
    const last = groups.at(-1);
    if (last && token.start < last[0].end) last.push(token);
    else groups.push([token]);
  }
  const isInside = (inner: Token, outer: Token): boolean => inner.start >= outer.start && inner.end <= outer.end;
  return groups.map((group) => ({
    whole: group[0],
    // Of two with one range, the first stays.
    parts: group.filter(
      (token, i) => !group.some((other, j) => isInside(other, token) && (j < i || !isInside(token, other))),
    ),
    lastPosition: group[group.length - 1].position,
  }));
}
