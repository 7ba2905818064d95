import { Budget } from "@termata/automaton/internal";
import type { Field } from "@termata/index";
import { parseNumber } from "@termata/index/internal";
import { PatternSyntaxError, parseRegExp } from "@termata/patterns";
import { QuerySyntaxError } from "../errors.js";
import type { QueryLimits } from "../limits.js";
import { FuzzyQuery } from "../multi-term/fuzzy-query.js";
import { type MultiTermOptions, MultiTermQuery } from "../multi-term/multi-term-query.js";
import { PrefixQuery, RegexpQuery, WildcardQuery } from "../multi-term/pattern-queries.js";
import { TermRangeQuery } from "../multi-term/term-range-query.js";
import { BooleanQuery } from "../queries/boolean-query.js";
import { PhraseQuery } from "../queries/phrase-query.js";
import type { Query } from "../queries/query.js";
import { TermQuery } from "../queries/term-query.js";
import { splitsWords } from "../scoring/split-phrase-matcher.js";
import { type QueryToken, type RangeToken, unescaped } from "./lexer.js";
import { normalizeRegExp, normalizeWildcard } from "./normalize-pattern.js";
import { splitPhraseQuery, splitWordQueries } from "./split-words.js";

/** States and transitions from which a pattern is charged to the work limit of its query. */
const LARGE_AUTOMATON = 1000;

/** What joins words that have no operator between them. */
export type Operator = "AND" | "OR";

/** How leaves are built. */
export interface LeafOptions extends QueryLimits, MultiTermOptions {
  readonly operator: Operator;
}

/** A term, phrase, pattern or range, with the `~` after it. */
export interface Leaf {
  readonly token: QueryToken;
  readonly tilde: QueryToken | undefined;
}

/** The query for `leaf` in `field`, or `undefined` where its analyzer leaves no term. */
export function leafQuery(leaf: Leaf, field: Field, options: LeafOptions): Query | undefined {
  const query = textQuery(leaf, field, options);
  if (query instanceof MultiTermQuery) query.isForStemmedField = field.analyzer.unstemmed !== undefined;
  return query;
}

function textQuery({ token, tilde }: Leaf, field: Field, options: LeafOptions): Query | undefined {
  const { name, analyzer } = field;
  const normalize = (text: string): string => analyzer.normalize?.(text) ?? text;
  if (token.kind === "range")
    return rangeQuery(token as RangeToken, name, options, (bound) => normalize(unescaped(bound)));
  if (token.kind === "regexp") return regexpQuery(token, name, normalizeRegExp(token.text, normalize), options);
  if (token.kind === "wildcard") {
    const isPrefix = /^(?:[^\\*?]|\\[\s\S])+\*$/.test(token.text);
    if (isPrefix) return new PrefixQuery(name, normalize(unescaped(token).slice(0, -1)), options);
    return new WildcardQuery(name, normalizeWildcard(token.text, normalize), options);
  }
  if (token.kind === "quoted") return phraseQuery(unescaped(token), field, Math.floor(numberAfter(tilde) ?? 0));
  return tilde
    ? fuzzyQuery(name, normalize(unescaped(token)), tilde)
    : wordsQuery(unescaped(token), field, options.operator);
}

/** The query for the terms that the field's analyzer finds in `text`, or `undefined` if there are none. */
export function wordsQuery(text: string, field: Field, operator: Operator): Query | undefined {
  const tokens = field.analyzer.analyze(text);
  const terms =
    tokens.length > 1 && splitsWords(field.analyzer)
      ? splitWordQueries(tokens, field)
      : tokens.map(({ term }) => new TermQuery(field.name, term));
  return terms.length <= 1 ? terms[0] : new BooleanQuery(operator === "AND" ? { must: terms } : { should: terms });
}

/** Whether the text fields among `fields` all drop `word`. It is then not required, though a keyword may match it. */
export function isFiller(word: string, fields: readonly Field[]): boolean {
  if (fields.length < 2) return false;
  const texts = fields.filter(({ type }) => type === "text");
  return (
    texts.length > 0 &&
    texts.length < fields.length &&
    texts.every(({ analyzer }) => analyzer.analyze(word).length === 0)
  );
}

function phraseQuery(text: string, field: Field, slop: number): Query | undefined {
  const { name, analyzer } = field;
  const tokens = analyzer.analyze(text);
  if (tokens.length <= 1) return tokens[0] && new TermQuery(name, tokens[0].term);
  if (splitsWords(analyzer)) return splitPhraseQuery(tokens, field, slop);
  return new PhraseQuery(
    name,
    tokens.map(({ term }) => term),
    { slop, positions: tokens.map(({ position }) => position), text },
  );
}

function fuzzyQuery(field: string, term: string, tilde: QueryToken): Query {
  const reach = numberAfter(tilde) ?? 2;
  if (reach > 0 && reach < 1) return new FuzzyQuery(field, term, { minimumSimilarity: reach });
  if (Number.isInteger(reach)) return new FuzzyQuery(field, term, { maxEdits: reach });
  throw new QuerySyntaxError("Expected a whole number of edits, or a similarity below 1", tilde.start + 1);
}

/** As in Lucene, what follows `~` is ignored unless it is a number. */
function numberAfter(tilde: QueryToken | undefined): number | undefined {
  const value = tilde && parseNumber(tilde.text);
  if (tilde && value !== undefined && value < 0)
    throw new QuerySyntaxError("Expected a number from 0 up after '~'", tilde.start + 1);
  return value && Math.min(value, Number.MAX_SAFE_INTEGER);
}

function regexpQuery(token: QueryToken, field: string, pattern: string, options: LeafOptions): Query {
  try {
    // Normalizing moves characters, so the text as typed is what an error must point into.
    if (pattern !== token.text) parseRegExp(token.text, options);
    const query = new RegexpQuery(field, pattern, options);
    // A few characters can ask for a million states, and a query can do so a thousand times.
    const { stateCount, transitionCount } = query.automaton;
    if (stateCount + transitionCount > LARGE_AUTOMATON) Budget.of(options).spend(2 * transitionCount);
    return query;
  } catch (error) {
    if (!(error instanceof PatternSyntaxError)) throw error;
    throw new QuerySyntaxError(error.reason, token.start + 1 + Math.min(error.position, token.text.length));
  }
}

/** The query for a range, with its bounds as `read` gives them. */
export function rangeQuery(
  { text, lower, upper }: RangeToken,
  field: string,
  options: LeafOptions,
  read: (bound: QueryToken) => string | number,
): Query {
  const from = lower && { [text.startsWith("[") ? "gte" : "gt"]: read(lower) };
  const to = upper && { [text.endsWith("]") ? "lte" : "lt"]: read(upper) };
  return new TermRangeQuery(field, { ...from, ...to }, options);
}
