import { Budget } from "@termata/automaton/internal";
import { checkFlag, checkOptions, checkSpelling } from "@termata/automaton/support";
import type { Analyzer, Field, Fields } from "@termata/index";
import { Schema } from "@termata/index/internal";
import { checkLength } from "@termata/patterns/internal";
import { QuerySyntaxError } from "../errors.js";
import { limitsOf, type QueryLimits } from "../limits.js";
import { checkRewrite } from "../multi-term/multi-term-query.js";
import { BooleanQuery } from "../queries/boolean-query.js";
import type { Query } from "../queries/query.js";
import { TermQuery } from "../queries/term-query.js";
import { isSpelled } from "../queries/values.js";
import type { RewriteMethod } from "../rewrites/rewrite-method.js";
import { isFiller, type LeafOptions, type Operator, wordsQuery } from "./leaf-queries.js";
import { acrossFields, Parser } from "./parser.js";
import { readValue } from "./value-queries.js";

/** How to read the text of a query. */
export interface SyntaxOptions extends QueryLimits {
  /** What joins words that have no operator between them. The default is `"OR"`. */
  readonly operator?: Operator;
  /** For wildcards, prefixes, regexps and ranges. Fuzzy queries keep their own, as in Lucene. */
  readonly rewrite?: RewriteMethod;
  /** Read text that is not well formed as plain words, instead of throwing a `QuerySyntaxError`. */
  readonly lenient?: boolean;
}

/** Options of `parseQuery`. */
export interface ParseOptions extends SyntaxOptions {
  /** The fields that a query may name, as `SearchEngine` takes them. */
  readonly fields: Fields;
  /** Where a term looks if it names no field. The default is all of `fields`. */
  readonly defaultFields?: readonly string[];
  /** For the text fields that name none. The default is `standardAnalyzer`. */
  readonly analyzer?: Analyzer;
}

const PARSE_OPTION_NAMES = ["fields", "defaultFields", "analyzer", "operator", "rewrite", "lenient"];

/** The query that `text` says in the syntax of Lucene's classic `QueryParser`. Linear, but for its patterns. */
export function parseQuery(text: string, options: ParseOptions): Query {
  checkSpelling(checkOptions(options, 'The options, such as { fields: ["title", "text"] },'), PARSE_OPTION_NAMES);
  const schema = new Schema(options.fields, options.analyzer);
  return parseWith(text, schema, schema.select(options.defaultFields), options, limitsOf(options));
}

/** `parseQuery`, for fields that are already resolved. */
export function parseWith(
  text: string,
  schema: Schema,
  defaultFields: readonly Field[],
  options: SyntaxOptions,
  limits: QueryLimits,
  interrupt?: () => void,
): Query {
  checkLength(text, "query", limits);
  const operator = operatorOf(options);
  const lenient = checkFlag(options.lenient, "lenient");
  const rewrite = options.rewrite === undefined ? undefined : checkRewrite(options.rewrite);
  // One budget for all the patterns, so that many large ones cannot add up.
  const { maxClauses, maxDepth, maxLength } = limits;
  const leafOptions: LeafOptions = Object.assign(Budget.interruptible(limits, interrupt), {
    maxClauses,
    maxDepth,
    maxLength,
    operator,
    rewrite,
  });
  try {
    return new Parser(text, { schema, defaultFields, options: leafOptions }).parse();
  } catch (error) {
    if (lenient && error instanceof QuerySyntaxError) return plainWords(text, defaultFields, operator);
    throw error;
  }
}

/** The operator of `options`, checked. */
export function operatorOf({ operator = "OR" }: { readonly operator?: Operator }): Operator {
  if (operator === "OR" || operator === "AND") return operator;
  throw new RangeError(`operator must be "AND" or "OR", not ${JSON.stringify(operator)}`);
}

function plainWords(text: string, fields: readonly Field[], operator: Operator): Query {
  // A colon joins letters into one word, but here it more likely follows something meant as a field.
  const words = text.split(/[\s:]+/).filter(Boolean);
  const must: Query[] = [];
  const should: Query[] = [];
  for (const word of words) {
    const query = acrossFields(fields, (field) => {
      if (isSpelled(field)) return wordsQuery(word, field, operator);
      return readValue(word, field) === undefined ? undefined : new TermQuery(field.name, word);
    });
    if (query) (operator === "AND" && !isFiller(word, fields) ? must : should).push(query);
  }
  return must.length + should.length === 1 ? (must[0] ?? should[0]) : new BooleanQuery({ must, should });
}
