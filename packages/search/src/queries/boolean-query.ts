import { checkArray, checkInteger, checkOptions, checkSpelling } from "@termata/automaton/support";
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

const CLAUSE_NAMES = ["must", "should", "mustNot", "filter", "minimumShouldMatch"];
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
    checkSpelling(checkOptions(clauses, "The clauses, such as { must: [a], should: [b] },"), CLAUSE_NAMES);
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
    const weigh = (queries: readonly Query[], by: number): Weight[] =>
      queries.map((query) => query.weigh(searcher, by));
    const must = weigh(this.must, boost);
    const filter = weigh(this.filter, 0);
    const should = weigh(this.should, boost);
    const mustNot = weigh(this.mustNot, 0);
    const needsShould = this.minimumShouldMatch > 0 || must.length + filter.length === 0;
    const minimum = Math.max(this.minimumShouldMatch, 1);

    return (segment) => {
      const space = searcher.workspace(segment);
      const required = allOrNone(must, segment);
      const filters = required && allOrNone(filter, segment);
      if (!required || !filters) return undefined;
      const optional = disjunction(allPresent(should, segment), minimum, space);
      if (needsShould) {
        if (!optional) return undefined;
        required.push(optional);
      }
      const prohibited = allPresent(mustNot, segment);
      return conjunction({ required, filters, optional: needsShould ? undefined : optional, prohibited }, space);
    };
  }
}

/** The scorers of `weights`, unless one of them matches nothing in the segment. */
function allOrNone(weights: readonly Weight[], segment: number): Scorer[] | undefined {
  const scorers: Scorer[] = [];
  for (const weight of weights) {
    const scorer = weight(segment);
    if (!scorer) return undefined;
    scorers.push(scorer);
  }
  return scorers;
}

/** The scorers of those `weights` that may match something in the segment. */
function allPresent(weights: readonly Weight[], segment: number): Scorer[] {
  const scorers: Scorer[] = [];
  for (const weight of weights) {
    const scorer = weight(segment);
    if (scorer) scorers.push(scorer);
  }
  return scorers;
}

function sameClauses(a: readonly Query[], b: readonly Query[]): boolean {
  const unmatched = b.slice();
  const takeEqual = (query: Query): boolean => {
    const index = unmatched.findIndex((other) => query.equals(other));
    return index >= 0 && unmatched.splice(index, 1).length > 0;
  };
  return a.length === b.length && a.every(takeEqual);
}
