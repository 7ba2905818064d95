import type { Field } from "@termata/index";
import { parseNumber } from "@termata/index/internal";
import { QuerySyntaxError } from "../errors.js";
import { TermRangeQuery } from "../multi-term/term-range-query.js";
import { quote } from "../queries/escape.js";
import type { Query } from "../queries/query.js";
import { TermQuery } from "../queries/term-query.js";
import { type Bound, readSpan } from "../queries/values.js";
import { type Leaf, type LeafOptions, rangeQuery } from "./leaf-queries.js";
import { type QueryToken, type RangeToken, unescaped } from "./lexer.js";

/** The bound that each sign of comparison makes. */
const COMPARISONS = { ">": "gt", ">=": "gte", "<": "lt", "<=": "lte" } as const;

/** A sign of comparison. */
export type Comparison = keyof typeof COMPARISONS;

const EXPECTED: Readonly<Record<string, string>> = {
  number: "a number or a range of numbers",
  date: "a date that exists, such as 2024-05-31, or a range of dates",
  boolean: "true or false",
};

/** The value that `text` spells in a number, date or boolean field, if it spells one. */
export function readValue(text: string, { type, analyzer }: Field): Bound | undefined {
  if (type === "number") return parseNumber(text);
  if (type === "date") return readSpan(text) && text;
  return analyzer.analyze(text)[0]?.term;
}

/** The query for `leaf` in a number, date or boolean field, or the error for it if it is not about such values. */
export function valueQuery(
  { token, tilde }: Leaf,
  comparison: Comparison | undefined,
  field: Field,
  options: LeafOptions,
): Query | QuerySyntaxError {
  const { name, type } = field;
  const read = (part: QueryToken): Bound => readValue(unescaped(part), field) as Bound;
  const isValue = (part: QueryToken): boolean =>
    (part.kind === "term" || part.kind === "quoted") && read(part) !== undefined;
  if (!comparison && token.kind === "wildcard" && token.text === "*") return new TermRangeQuery(name, {}, options);
  const { lower, upper } = token as RangeToken;
  const isRange = !comparison && token.kind === "range";
  const wrong = (isRange ? [lower, upper] : [token, tilde]).find((part) => part && !isValue(part));
  if (wrong)
    return new QuerySyntaxError(`Expected ${EXPECTED[type]}, as field ${quote(name)} holds ${type}s`, wrong.start);
  if (isRange) return rangeQuery(token as RangeToken, name, options, read);
  if (comparison) return new TermRangeQuery(name, { [COMPARISONS[comparison]]: read(token) }, options);
  return new TermQuery(name, read(token));
}
