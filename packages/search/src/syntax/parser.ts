import type { Field } from "@termata/index";
import type { Schema } from "@termata/index/internal";
import { QuerySyntaxError, TooManyClausesError } from "../errors.js";
import { checkQueryDepth, maxClausesOf } from "../limits.js";
import { BooleanQuery } from "../queries/boolean-query.js";
import { MatchAllQuery } from "../queries/match-all-query.js";
import type { Query } from "../queries/query.js";
import { isSpelled } from "../queries/values.js";
import { BoostQuery } from "../queries/wrapper-queries.js";
import { isFiller, type Leaf, type LeafOptions, leafQuery } from "./leaf-queries.js";
import { Lexer, type QueryToken, unescaped } from "./lexer.js";
import { type Comparison, valueQuery } from "./value-queries.js";

/** What a query is read against. */
interface Grammar {
  readonly schema: Schema;
  /** Where a term looks if it names no field. */
  readonly defaultFields: readonly Field[];
  readonly options: LeafOptions;
}

interface Clause {
  readonly query: Query;
  readonly isOptional: boolean;
  occur: "must" | "should" | "mustNot";
}

const LEAF_KINDS: readonly string[] = ["term", "wildcard", "quoted", "regexp", "range"];
const COMPARISON = /[<>]=?/y;
/** Its colons need no escape: they can mean nothing else in a date field. */
const DATE_AND_TIME = /\d{4}-\d\d-\d\dT\d\d:[\d:.,+\-Z]*/iy;

/** Reads Lucene's classic syntax. A part whose words are all stop words or punctuation is `undefined`, and drops out. */
export class Parser {
  readonly #grammar: Grammar;
  readonly #lexer: Lexer;
  #lastFiller: QueryToken | undefined;
  #clauseCount = 0;

  constructor(text: string, grammar: Grammar) {
    this.#grammar = grammar;
    this.#lexer = new Lexer(text);
  }

  parse(): Query {
    const query = this.#readGroup(undefined, 0);
    if (this.#lexer.next.kind !== "end") throw this.#lexer.expected("a '(' to have opened this group");
    return query ?? new BooleanQuery();
  }

  /** As in Lucene, AND and OR have no precedence: each only marks its two neighbours as required or optional. */
  #readGroup(field: Field | undefined, depth: number): Query | undefined {
    const lexer = this.#lexer;
    const { options } = this.#grammar;
    checkQueryDepth(depth, options);
    const clauses: Clause[] = [];
    let hasModifier = false;
    let conjunction: string | undefined;
    for (;;) {
      const modifier = (lexer.takeIf("plus") ?? lexer.takeIf("not"))?.kind;
      const first = lexer.next;
      const query = this.#readClause(field, depth);
      const isOptional = !modifier && first === this.#lastFiller;
      const joiner = conjunction ?? (options.operator === "AND" ? "and" : "or");
      const previous = clauses.at(-1);
      if (previous && previous.occur !== "mustNot") {
        if (conjunction === "and" && !previous.isOptional) previous.occur = "must";
        else if (conjunction === "or" && options.operator === "AND") previous.occur = "should";
      }
      if (query) {
        const isRequired = (joiner === "and" && !isOptional) || (modifier === "plus" && options.operator === "OR");
        clauses.push({ query, isOptional, occur: modifier === "not" ? "mustNot" : isRequired ? "must" : "should" });
        hasModifier ||= modifier !== undefined;
      }
      if (lexer.next.kind === "end" || lexer.next.kind === ")") break;
      conjunction = (lexer.takeIf("and") ?? lexer.takeIf("or"))?.kind;
    }
    return clauses.length <= 1 && !hasModifier ? clauses[0]?.query : this.#toBoolean(clauses);
  }

  #toBoolean(clauses: readonly Clause[]): Query {
    const groups = { must: [] as Query[], should: [] as Query[], mustNot: [] as Query[] };
    for (const { query, occur } of clauses) groups[occur].push(query);
    if (clauses.length === 1 && groups.mustNot[0] instanceof MatchAllQuery) return new BooleanQuery();
    if (groups.mustNot.length === clauses.length) groups.must.push(this.#counted(new MatchAllQuery()));
    return new BooleanQuery(groups);
  }

  #readClause(outerField: Field | undefined, depth: number): Query | undefined {
    const lexer = this.#lexer;
    let field = outerField;
    let comparison = this.#takeComparison(field);
    let token = this.#takeOperand(field, comparison !== undefined);
    const isStar = (word: QueryToken): boolean => word.kind === "wildcard" && word.text === "*";
    if (!comparison && (token.kind === "term" || isStar(token)) && lexer.takeIf(":")) {
      if (isStar(token) && isStar(lexer.next)) {
        lexer.take();
        return this.#boosted(this.#counted(new MatchAllQuery()), lexer.takeIf("^"));
      }
      field = this.#fieldNamed(token);
      comparison = this.#takeComparison(field);
      token = this.#takeOperand(field, true);
    }

    if (token.kind === "(" && !comparison) {
      const group = this.#readGroup(field, depth + 1);
      if (!lexer.takeIf(")")) throw lexer.expected("')'");
      return this.#boosted(group, lexer.takeIf("^"));
    }
    const takeTilde = (): QueryToken | undefined => (token.kind === "range" ? undefined : lexer.takeIf("~"));
    const tilde = takeTilde();
    const caret = lexer.takeIf("^");
    const query = this.#leaf({ token, tilde: tilde ?? takeTilde() }, comparison, field);
    return this.#boosted(query && this.#counted(query), caret);
  }

  #takeComparison(field: Field | undefined): Comparison | undefined {
    if (field?.type !== "number" && field?.type !== "date") return undefined;
    return this.#lexer.takeMatch(COMPARISON)?.text as Comparison | undefined;
  }

  #takeOperand(field?: Field, mayBeNegative = false): QueryToken {
    const lexer = this.#lexer;
    const time = field?.type === "date" ? lexer.takeMatch(DATE_AND_TIME) : undefined;
    if (time) return time;
    if (mayBeNegative && field?.type === "number" && lexer.next.text === "-") return this.#takeNegative();
    if (lexer.next.kind === "(" || LEAF_KINDS.includes(lexer.next.kind)) return lexer.take();
    throw lexer.expected("a term, a phrase or a group");
  }

  /** Lucene needs `price:\-5`. The minus can mean nothing else here, so it may go unescaped. */
  #takeNegative(): QueryToken {
    const { start } = this.#lexer.take();
    const digits = this.#takeOperand();
    return { ...digits, kind: "term", text: `-${digits.text}`, start };
  }

  #fieldNamed(token: QueryToken): Field {
    const { schema } = this.#grammar;
    const name = unescaped(token);
    const field = schema.fields.get(name);
    if (!field) throw new QuerySyntaxError(schema.describeUnknown(name), token.start);
    return field;
  }

  #leaf(leaf: Leaf, comparison: Comparison | undefined, named: Field | undefined): Query | undefined {
    const { defaultFields, options } = this.#grammar;
    const queryIn = (field: Field): Query | undefined => {
      if (isSpelled(field)) return leafQuery(leaf, field, options);
      const query = valueQuery(leaf, comparison, field, options);
      if (!(query instanceof QuerySyntaxError)) return query;
      if (named) throw query;
      return undefined;
    };
    if (named) return queryIn(named);
    const { token, tilde } = leaf;
    if (token.kind === "term" && !tilde && isFiller(unescaped(token), defaultFields)) this.#lastFiller = token;
    return acrossFields(defaultFields, queryIn);
  }

  #boosted(query: Query | undefined, caret: QueryToken | undefined): Query | undefined {
    if (!query || !caret) return query;
    if (Math.fround(Number(caret.text)) === Infinity)
      throw new QuerySyntaxError("Expected a smaller boost", caret.start + 1);
    return new BoostQuery(query, Number(caret.text));
  }

  #counted(query: Query): Query {
    const maxClauses = maxClausesOf(this.#grammar.options);
    this.#clauseCount += query.clauseCount;
    if (this.#clauseCount > maxClauses) throw new TooManyClausesError(maxClauses);
    return query;
  }
}

/** A query in any of `fields`, each with its boost. */
export function acrossFields(
  fields: readonly Field[],
  queryIn: (field: Field) => Query | undefined,
): Query | undefined {
  const should: Query[] = [];
  for (const field of fields) {
    const query = queryIn(field);
    if (query) should.push(field.boost === 1 ? query : new BoostQuery(query, field.boost));
  }
  return should.length <= 1 ? should[0] : new BooleanQuery({ should });
}
