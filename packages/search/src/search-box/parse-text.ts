import type { Field } from "@termata/index";
import { checkLength } from "@termata/patterns/internal";
import { maxClausesOf, type QueryLimits } from "../limits.js";
import { FuzzyQuery } from "../multi-term/fuzzy-query.js";
import type { MultiTermQuery } from "../multi-term/multi-term-query.js";
import { PrefixQuery } from "../multi-term/pattern-queries.js";
import { TermInSetQuery } from "../multi-term/term-in-set-query.js";
import type { Query } from "../queries/query.js";
import { isSpelled } from "../queries/values.js";
import type { Operator } from "../syntax/leaf-queries.js";
import { type Expansion, TextQuery, TIERS } from "./text-query.js";
import { type Piece, TypedText, typosAllowed } from "./typed-text.js";

/** The query of `searchText`. Of a very long text, only the first `maxClauses` distinct words count. */
export function parseText(
  text: string,
  fields: readonly Field[],
  operator: Operator,
  limits: QueryLimits,
  interrupt?: () => void,
): Query {
  checkLength(text, "query", limits);
  const typed = new TypedText(text, fields);
  const terms = [...new Set(typed.words.map(({ term }) => term))].slice(0, maxClausesOf(limits));
  const words = new Map(terms.map((term) => [term, { expansions: [] as Expansion[], isRequired: false }]));
  const highestBoost = Math.max(...fields.map(({ boost }) => boost)) || 1;
  const hasText = fields.some(({ type }) => type === "text");

  for (const field of fields) {
    interrupt?.();
    const boost = field.boost / highestBoost;
    // A stop word is never required, though a keyword field may have it and its completions may count.
    const mayRequire = operator === "AND" && (field.type === "text" || !hasText);
    for (const [term, pieces] of piecesByWord(typed, field)) {
      const word = words.get(term);
      if (!word) continue;
      interrupt?.();
      word.isRequired ||= mayRequire && pieces.some(({ analyzed }) => analyzed !== undefined);
      for (const piece of pieces)
        for (const [tier, query] of expansionsOf(piece, field, typed.isGrowing(piece)))
          word.expansions.push({ query, tier, boost });
    }
  }
  for (const { expansions } of words.values()) expansions.sort((a, b) => b.tier - a.tier);
  return new TextQuery([...words.values()]);
}

/**
 * By distinct word, what the field reads for it. Of pieces that are written alike the last serves, as it may be
 * growing.
 */
function piecesByWord(typed: TypedText, field: Field): [term: string, pieces: Piece[]][] {
  const byWord = new Map<string, Map<string, Piece>>();
  for (const piece of typed.piecesFor(field))
    for (const { term } of typed.words.slice(piece.first, piece.last + 1))
      byWord.set(term, (byWord.get(term) ?? new Map()).set(piece.written, piece));
  return Array.from(byWord, ([term, byWriting]) => [term, [...byWriting.values()]]);
}

function* expansionsOf(
  { written, analyzed }: Piece,
  field: Field,
  isGrowing: boolean,
): Generator<[tier: number, MultiTermQuery]> {
  const { name, analyzer } = field;
  const within = (maxEdits: number): MultiTermQuery => new FuzzyQuery(name, written, { maxEdits });
  if (isSpelled(field) && isGrowing && written !== "") yield [TIERS.completion, new PrefixQuery(name, written)];
  if (analyzed === undefined) return;
  yield [TIERS.exact, analyzer.unstemmed ? within(0) : new TermInSetQuery(name, [written])];
  if (analyzer.unstemmed) yield [TIERS.sameStem, new TermInSetQuery(name, [analyzed])];
  const typos = isSpelled(field) ? typosAllowed(written) : 0;
  if (typos >= 1) yield [TIERS.oneTypo, within(1)];
  if (typos >= 2) yield [TIERS.twoTypos, within(2)];
}
