import { AllScorer } from "../scoring/constant-scorers.js";
import type { Weight } from "../scoring/scorer.js";
import type { Searcher } from "../searcher.js";
import { hashOf, Query } from "./query.js";

/** Every document, with a score of 1. */
export class MatchAllQuery extends Query {
  equals(other: unknown): boolean {
    return other instanceof MatchAllQuery;
  }

  hashCode(): number {
    return hashOf("*:*");
  }

  toString(): string {
    return "*:*";
  }

  /** @internal */
  override weigh(searcher: Searcher, boost: number): Weight {
    return (segment) => new AllScorer(boost, searcher.workspace(segment));
  }
}
