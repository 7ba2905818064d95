import { hashOf, Query } from "../queries/query.js";
import { Bm25 } from "../scoring/bm25.js";
import { ConstantScorer } from "../scoring/constant-scorers.js";
import { disjunction } from "../scoring/disjunction.js";
import { NO_MATCHES, type Scorer, type Weight } from "../scoring/scorer.js";
import { TermScorer } from "../scoring/term-scorer.js";
import { type OrdinalRuns, TermSetScorer } from "../scoring/term-set-scorer.js";
import type { Searcher } from "../searcher.js";
import { matchingRuns } from "./matching-terms.js";
import { BuiltInRewrite, type RewriteMethod, type TermSource } from "./rewrite-method.js";

/** When blending, this many terms are a disjunction, and of more terms this many stay out of the bit set. */
const FEW_TERMS = 16;

/** The documents that have any term of a query, with a constant score. Terms are found segment by segment. */
export class TermSetQuery extends Query {
  readonly source: TermSource;
  readonly #mode: "blended" | "bitSet";

  constructor(source: TermSource, mode: "blended" | "bitSet") {
    super();
    this.source = source;
    this.#mode = mode;
  }

  equals(other: unknown): boolean {
    return other instanceof TermSetQuery && other.#mode === this.#mode && other.source.equals(this.source);
  }

  hashCode(): number {
    return hashOf(this.#mode, this.source.hashCode());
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
    const maxCursors = this.#mode === "blended" ? FEW_TERMS : 0;
    return (segment) => {
      const postings = searcher.segments[segment].postings[inversion.slot];
      const runs = matchingRuns(this.source, searcher, inversion, segment);
      if (countOf(runs) > maxCursors)
        return new TermSetScorer({ inversion, subject: this, score: boost, maxCursors }, postings, runs);

      const unscored = new Bm25(searcher.statistics(inversion), 0, 0);
      const terms: Scorer[] = ordinalsOf(runs).map((ordinal) => new TermScorer(inversion, postings, ordinal, unscored));
      const any = disjunction(terms, { minimum: 1, combine: "sum", interrupt: searcher.interrupt });
      return any && new ConstantScorer(any, boost);
    };
  }
}

function countOf(runs: OrdinalRuns): number {
  let count = 0;
  for (let i = 0; i < runs.length; i += 2) count += runs[i + 1] - runs[i];
  return count;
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
  (query) => new TermSetQuery(query, "blended"),
);
