import { checkBoost } from "@termata/index/internal";
import { ConstantScorer } from "../scoring/constant-scorers.js";
import type { Weight } from "../scoring/scorer.js";
import type { Searcher } from "../searcher.js";
import { BooleanQuery } from "./boolean-query.js";
import { plainNumber } from "./escape.js";
import { checkQuery, hashOf, Query } from "./query.js";

/** Keeps boosts that multiply each other from making a score infinite. */
const GREATEST_BOOST = 2 ** 100;

/** A query that changes the scores of another, and keeps its matches. */
abstract class WrapperQuery extends Query {
  readonly query: Query;
  readonly #clauseCount: number;
  readonly #depth: number;

  constructor(query: Query) {
    super();
    this.query = checkQuery(query, "query");
    this.#clauseCount = query.clauseCount;
    this.#depth = query.nestingDepth + (query instanceof WrapperQuery ? 1 : 0);
  }

  /** @internal */
  override get subqueries(): readonly Query[] {
    return [this.query];
  }

  /** @internal */
  override get clauseCount(): number {
    return this.#clauseCount;
  }

  /** @internal */
  override get nestingDepth(): number {
    return this.#depth;
  }
}

/** The matches of a query, with its scores multiplied by `boost`. */
export class BoostQuery extends WrapperQuery {
  readonly boost: number;

  constructor(query: Query, boost: number) {
    super(query);
    this.boost = checkBoost(boost, "boost");
  }

  equals(other: unknown): boolean {
    return other instanceof BoostQuery && other.boost === this.boost && other.query.equals(this.query);
  }

  hashCode(): number {
    return hashOf("boost", this.boost, this.query.hashCode());
  }

  toString(defaultField?: string): string {
    const text = this.query.toString(defaultField);
    const isGroup = this.query instanceof BooleanQuery || this.query instanceof BoostQuery;
    return `${isGroup ? `(${text})` : text}^${plainNumber(this.boost)}`;
  }

  override rewrite(searcher: Searcher): Query {
    const query = this.query.rewrite(searcher);
    return query === this.query ? this : new BoostQuery(query, this.boost);
  }

  /** @internal */
  override weigh(searcher: Searcher, boost: number): Weight {
    return this.query.weigh(searcher, Math.min(Math.fround(boost * Math.fround(this.boost)), GREATEST_BOOST));
  }
}

/** The matches of a query, each with a score of 1. */
export class ConstantScoreQuery extends WrapperQuery {
  equals(other: unknown): boolean {
    return other instanceof ConstantScoreQuery && other.query.equals(this.query);
  }

  hashCode(): number {
    return hashOf("constant", this.query.hashCode());
  }

  /** As in Lucene. The syntax does not read it. */
  toString(defaultField?: string): string {
    return `ConstantScore(${this.query.toString(defaultField)})`;
  }

  override rewrite(searcher: Searcher): Query {
    const query = this.query.rewrite(searcher);
    return query === this.query ? this : new ConstantScoreQuery(query);
  }

  /** @internal */
  override weigh(searcher: Searcher, boost: number): Weight {
    const weight = this.query.weigh(searcher, 0);
    return (segment) => {
      const scorer = weight(segment);
      return scorer && new ConstantScorer(scorer, boost);
    };
  }
}
