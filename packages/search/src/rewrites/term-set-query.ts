import { hashOf, Query } from "../queries/query.js";
import { NO_MATCHES, type Weight } from "../scoring/scorer.js";
import { type OrdinalRuns, TermSetScorer } from "../scoring/term-set-scorer.js";
import type { Searcher } from "../searcher.js";
import { matchingRuns } from "./matching-terms.js";
import { BuiltInRewrite, type RewriteMethod, type TermSource } from "./rewrite-method.js";

/** The documents that have any term of a query, with a constant score. Terms are found segment by segment. */
export class TermSetQuery extends Query {
  readonly source: TermSource;

  constructor(source: TermSource) {
    super();
    this.source = source;
  }

  equals(other: unknown): boolean {
    return other instanceof TermSetQuery && other.source.equals(this.source);
  }

  hashCode(): number {
    return hashOf("terms", this.source.hashCode());
  }

  toString(defaultField?: string): string {
    return this.source.toString(defaultField);
  }

  /** @internal */
  override get subqueries(): readonly Query[] {
    return [this.source];
  }

  /** @internal */
  override weigh(searcher: Searcher, boost: number): Weight {
    const inversion = searcher.inversion(this.source);
    if (!inversion) return NO_MATCHES;
    return (segment) => {
      const postings = searcher.segments[segment].postings[inversion.slot];
      const runs = matchingRuns(this.source, searcher, inversion, segment);
      if (runs.length === 0) return undefined;
      return new TermSetScorer({ inversion, subject: this, score: boost }, postings, runs, searcher.workspace(segment));
    };
  }
}

/** Each ordinal of `runs`. */
export function ordinalsOf(runs: OrdinalRuns): number[] {
  const ordinals: number[] = [];
  for (let i = 0; i < runs.length; i += 2)
    for (let ordinal = runs[i]; ordinal < runs[i + 1]; ordinal++) ordinals.push(ordinal);
  return ordinals;
}

/** `rewrites.constantScoreBlended`. */
export const constantScoreBlended: RewriteMethod = /* @__PURE__ */ new BuiltInRewrite(
  "constantScoreBlended",
  [],
  (query) => new TermSetQuery(query),
);
