import { checkType } from "@termata/automaton/support";
import { checkQueryDepth } from "../limits.js";
import type { Weight } from "../scoring/scorer.js";
import type { Searcher } from "../searcher.js";

/** An immutable description of what to find. A subclass of your own must `rewrite` itself into built-in queries. */
export abstract class Query {
  /** Whether `other` is the same query, and so finds the same hits with the same scores. */
  abstract equals(other: unknown): boolean;

  /** A 32-bit integer that equal queries share. */
  abstract hashCode(): number;

  /** The query in the classic syntax, as far as that can say it. `defaultField` is left unnamed. */
  abstract toString(defaultField?: string): string;

  /** A simpler query with the same meaning in this index, or this query if there is none. */
  rewrite(_searcher: Searcher): Query {
    return this;
  }

  /**
   * The queries directly inside.
   * @internal
   */
  get subqueries(): readonly Query[] {
    return [];
  }

  /**
   * The leaves of the query.
   * @internal
   */
  get clauseCount(): number {
    return 1;
  }

  /**
   * The levels of groups in the query, itself included.
   * @internal
   */
  get nestingDepth(): number {
    return 0;
  }

  /**
   * Binds a fully rewritten query to an index. Scores are multiplied by `boost`.
   * @internal
   */
  weigh(_searcher: Searcher, _boost: number): Weight {
    throw new TypeError(`${this.constructor.name} cannot be searched as it is: its rewrite must give a built-in query`);
  }
}

/** Returns `query` if it is one, and throws a `TypeError` otherwise. */
export function checkQuery(query: Query, name: string): Query {
  checkType(query instanceof Query, name, "a Query", query);
  return query;
}

/** Rewrites `query` until it no longer changes. */
export function rewriteFully(query: Query, searcher: Searcher): Query {
  let current = query;
  for (let rounds = 0; ; rounds++) {
    checkQueryDepth(Math.max(current.nestingDepth - 1, rounds - 2), searcher.limits);
    const next = checkQuery(current.rewrite(searcher), "The result of rewrite");
    if (next === current) return current;
    current = next;
  }
}

/** A hash of some values, in order. */
export function hashOf(...values: readonly (string | number | boolean | undefined)[]): number {
  let hash = 0;
  for (const value of values) {
    const text = String(value);
    for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
    hash = Math.imul(hash + 1, 0x9e3779b1);
  }
  return hash;
}

/** Whether two arrays hold the same values in the same order. */
export function sameItems<T>(a: readonly T[], b: readonly T[]): boolean {
  return a.length === b.length && a.every((item, i) => item === b[i]);
}
