import { checkArray, checkInteger, checkOptions } from "@termata/automaton/support";
import { conjunction } from "../scoring/conjunction.js";
import { disjunction } from "../scoring/disjunction.js";
import type { Scorer, Weight } from "../scoring/scorer.js";
import type { Searcher } from "../searcher.js";
import { checkQuery, hashOf, Query } from "./query.js";

/** The clauses of a `BooleanQuery`. */
export interface BooleanClauses {
  /** Must all match, and add their scores. */
  readonly must?: readonly Query[];
  /** Add their scores where they match. Without `must` or `filter`, at least one has to. */
  readonly should?: readonly Query[];
  /** Must not match. Alone they match nothing, as in Lucene: add a `MatchAllQuery` to `must`. */
  readonly mustNot?: readonly Query[];
  /** Must all match, and add nothing to the score. */
  readonly filter?: readonly Query[];
  /** How many of `should` have to match. */
  readonly minimumShouldMatch?: number;
}

const NONE: readonly Query[] = [];

/** Queries joined by and, or and not. The order of clauses makes no difference. */
export class BooleanQuery extends Query implements Required<BooleanClauses> {
  readonly must: readonly Query[];
  readonly should: readonly Query[];
  readonly mustNot: readonly Query[];
  readonly filter: readonly Query[];
  readonly minimumShouldMatch: number;
  readonly #children: Query[] = [];
  #clauseCount = 0;
  #depth = 1;

  constructor(clauses: BooleanClauses = {}) {
    super();
    checkOptions(clauses);
    this.must = this.#adopt(clauses.must, "must");
    this.should = this.#adopt(clauses.should, "should");
    this.mustNot = this.#adopt(clauses.mustNot, "mustNot");
    this.filter = this.#adopt(clauses.filter, "filter");
    this.minimumShouldMatch = checkInteger(clauses.minimumShouldMatch ?? 0, "minimumShouldMatch");
  }

  #adopt(queries: readonly Query[] | undefined, name: string): readonly Query[] {
    if (queries === undefined) return NONE;
    checkArray(queries, name);
    for (const query of queries) {
      this.#children.push(checkQuery(query, "Each clause"));
      this.#clauseCount += query.clauseCount;
      this.#depth = Math.max(this.#depth, query.nestingDepth + 1);
    }
    return queries.slice();
  }

  equals(other: unknown): boolean {
    return (
      other instanceof BooleanQuery &&
      other.minimumShouldMatch === this.minimumShouldMatch &&
      sameClauses(other.must, this.must) &&
      sameClauses(other.should, this.should) &&
      sameClauses(other.mustNot, this.mustNot) &&
      sameClauses(other.filter, this.filter)
    );
  }

  hashCode(): number {
    const sumOf = (queries: readonly Query[]): number =>
      queries.reduce((sum, query) => (sum + query.hashCode()) | 0, 0);
    return hashOf(
      "boolean",
      this.minimumShouldMatch,
      ...[this.must, this.should, this.mustNot, this.filter].map(sumOf),
    );
  }

  /** As in Lucene, `#` marks a filter and `(a b)~2` a minimum, neither of which the syntax reads. */
  toString(defaultField?: string): string {
    if (this.#children.length === 0) return "-*:*";
    const write = (sign: string, queries: readonly Query[]): string[] =>
      queries.map(
        (query) =>
          sign + (query instanceof BooleanQuery ? `(${query.toString(defaultField)})` : query.toString(defaultField)),
      );
    const text = [write("+", this.must), write("#", this.filter), write("", this.should), write("-", this.mustNot)]
      .flat()
      .join(" ");
    return this.minimumShouldMatch > 0 ? `(${text})~${this.minimumShouldMatch}` : text;
  }

  override rewrite(searcher: Searcher): Query {
    let hasChanged = false;
    const rewriteOne = (query: Query): Query => {
      const rewritten = query.rewrite(searcher);
      hasChanged ||= rewritten !== query;
      return rewritten;
    };
    const must = this.must.map(rewriteOne);
    const should = this.should.map(rewriteOne);
    const mustNot = this.mustNot.map(rewriteOne);
    const filter = this.filter.map(rewriteOne);
    return hasChanged
      ? new BooleanQuery({ must, should, mustNot, filter, minimumShouldMatch: this.minimumShouldMatch })
      : this;
  }

  /** @internal */
  override get subqueries(): readonly Query[] {
    return this.#children;
  }

  /** @internal */
  override get clauseCount(): number {
    return Math.max(this.#clauseCount, 1);
  }

  /** @internal */
  override get nestingDepth(): number {
    return this.#depth;
  }

  /** @internal */
  override weigh(searcher: Searcher, boost: number): Weight {
    const { interrupt } = searcher;
    const must = this.must.map((query) => query.weigh(searcher, boost));
    for (const query of this.filter) must.push(query.weigh(searcher, 0));
    const should = this.should.map((query) => query.weigh(searcher, boost));
    const mustNot = this.mustNot.map((query) => query.weigh(searcher, 0));
    const needsShould = this.minimumShouldMatch > 0 || must.length === 0;

    return (segment) => {
      const anyOf = (weights: Weight[], minimum: number): Scorer | undefined =>
        disjunction(
          weights.map((weight) => weight(segment)),
          { minimum, combine: "sum", interrupt },
        );
      const required: Scorer[] = [];
      for (const weight of must) {
        const scorer = weight(segment);
        if (!scorer) return undefined;
        required.push(scorer);
      }
      const optional = anyOf(should, Math.max(this.minimumShouldMatch, 1));
      if (needsShould) {
        if (!optional) return undefined;
        required.push(optional);
      }
      return conjunction({
        required,
        optional: needsShould ? undefined : optional,
        prohibited: anyOf(mustNot, 1),
        interrupt,
      });
    };
  }
}

function sameClauses(a: readonly Query[], b: readonly Query[]): boolean {
  const unmatched = b.slice();
  const takeEqual = (query: Query): boolean => {
    const index = unmatched.findIndex((other) => query.equals(other));
    return index >= 0 && unmatched.splice(index, 1).length > 0;
  };
  return a.length === b.length && a.every(takeEqual);
}
