import { lowerBound } from "@termata/automaton/support";
import { type Field, keywordAnalyzer, type Token } from "@termata/index";
import { parseNumber } from "@termata/index/internal";
import { checkLength } from "@termata/patterns/internal";
import { maxClausesOf, type QueryLimits } from "../limits.js";
import { FuzzyQuery } from "../multi-term/fuzzy-query.js";
import type { MultiTermQuery } from "../multi-term/multi-term-query.js";
import { PrefixQuery } from "../multi-term/pattern-queries.js";
import { TermInSetQuery } from "../multi-term/term-in-set-query.js";
import type { Query } from "../queries/query.js";
import type { Operator } from "../syntax/leaf-queries.js";
import { type Expansion, TextQuery, TIERS } from "./text-query.js";
import { isUnfinished, type TypedWord, typedWords, typosAllowed } from "./typed-words.js";

/** Some of the typed text, as one field reads it. */
interface Piece {
  readonly start: number;
  readonly end: number;
  readonly written: string;
  /** What the field's analyzer makes of it; missing for a stop word. */
  readonly analyzed?: string;
}

/** A keyword such as `AB-12 x` stands for each word that it covers, up to this many. */
const MAX_WORDS_IN_A_KEYWORD = 16;

/** The query of a search box. Of a very long text, only the first `maxClauses` distinct words count. */
export function parseText(text: string, fields: readonly Field[], operator: Operator, limits: QueryLimits): Query {
  checkLength(text, "query", limits);
  const words = typedWords(text);
  const ends = words.map(({ end }) => end);
  const maxWords = maxClausesOf(limits);
  const highestBoost = Math.max(...fields.map(({ boost }) => boost)) || 1;
  const expanded = new Map<string, { expansions: Map<string, Expansion>; isRequired: boolean }>();
  for (const { term } of words)
    if (expanded.size < maxWords && !expanded.has(term))
      expanded.set(term, { expansions: new Map(), isRequired: false });

  for (const field of fields) {
    for (const piece of piecesOf(text, words, field)) {
      const isGrowing = isUnfinished(text) && piece.end >= words[words.length - 1].end;
      const first = lowerBound(ends, piece.start + 1);
      const covered = words.slice(first, first + MAX_WORDS_IN_A_KEYWORD + 1).filter(({ start }) => start < piece.end);
      if (covered.length > MAX_WORDS_IN_A_KEYWORD) continue;
      for (const word of covered.flatMap(({ term }) => expanded.get(term) ?? [])) {
        // A stop word is never required, though a keyword field may have it and its completions may count.
        word.isRequired ||=
          operator === "AND" && piece.analyzed !== undefined && (field.type === "text" || !fields.some(isText));
        for (const [tier, makeQuery] of expansionsOf(piece, field, isGrowing)) {
          const key = `${tier} ${field.name.length} ${field.name}${piece.written}`;
          if (!word.expansions.has(key))
            word.expansions.set(key, { query: makeQuery(), tier, boost: field.boost / highestBoost });
        }
      }
    }
  }
  return new TextQuery(
    Array.from(expanded.values(), ({ expansions, isRequired }) => ({
      expansions: [...expansions.values()].sort((a, b) => b.tier - a.tier),
      isRequired,
    })),
  );
}

function isText({ type }: Field): boolean {
  return type === "text";
}

function piecesOf(text: string, words: readonly TypedWord[], { type, analyzer }: Field): Piece[] {
  if (words.length === 0) return [];
  if (type !== "text" || analyzer === keywordAnalyzer) {
    const spans = [...text.matchAll(/\S+/g), ...text.matchAll(/\S(?:.*\S)?/gs)];
    return spans
      .filter(([written]) => type !== "number" || parseNumber(written) !== undefined)
      .map(({ 0: written, index: start }) => ({ start, end: start + written.length, written, analyzed: written }));
  }
  const stems = new Map(analyzer.unstemmed && analyzer.analyze(text).map(({ start, term }) => [start, term]));
  const toPiece = ({ start, end, term }: Token): Piece => ({
    start,
    end,
    written: term,
    analyzed: stems.get(start) ?? term,
  });
  const pieces = (analyzer.unstemmed ?? analyzer).analyze(text).map(toPiece);
  // `the` may be a stop word, but it is also how `theory` begins.
  const { start, end } = words[words.length - 1];
  const written = text.slice(start, end);
  if (!pieces.some((piece) => piece.end > start))
    pieces.push({ start, end, written: analyzer.normalize?.(written) ?? written });
  return pieces;
}

function expansionsOf(
  { written, analyzed }: Piece,
  field: Field,
  isGrowing: boolean,
): [tier: number, () => MultiTermQuery][] {
  const { name, type, analyzer } = field;
  const within = (maxEdits: number) => (): MultiTermQuery => new FuzzyQuery(name, written, { maxEdits });
  const term = (text: string) => (): MultiTermQuery => new TermInSetQuery(name, [text]);
  if (type === "number") return [[TIERS.exact, term(written)]];
  const expansions: [number, () => MultiTermQuery][] = [];
  if (isGrowing && written !== "") expansions.push([TIERS.completion, () => new PrefixQuery(name, written)]);
  if (analyzed === undefined) return expansions;
  expansions.push([TIERS.exact, analyzer.unstemmed ? within(0) : term(written)]);
  if (analyzer.unstemmed) expansions.push([TIERS.sameStem, term(analyzed)]);
  if (typosAllowed(written) >= 1) expansions.push([TIERS.oneTypo, within(1)]);
  if (typosAllowed(written) >= 2) expansions.push([TIERS.twoTypos, within(2)]);
  return expansions;
}
