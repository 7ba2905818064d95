import { LimitError } from "@termata/automaton";
import { Budget } from "@termata/automaton/internal";
import { checkBound } from "@termata/automaton/support";
import type { Snapshot } from "@termata/index/internal";
import type { PatternLimits } from "@termata/patterns";
import { checkDepth, maxDepthOf, maxLengthOf } from "@termata/patterns/internal";

/** Limits on a query and on the patterns in it. Past one, the answer is a `LimitError`. */
export interface QueryLimits extends PatternLimits {
  /** Clauses in one query, at all depths together. The default is 1,024. */
  readonly maxClauses?: number;
  /**
   * The work of one search, where a step is about that of reading one posting.
   * The default is 100,000,000, or 40 for each token in the index if that is more.
   */
  readonly maxSteps?: number;
}

/** Queries are trees that are walked on the call stack, so no `maxDepth` lets them nest deeper than this. */
const DEEPEST_QUERY = 1200;

/** The clause limit in force. */
export function maxClausesOf({ maxClauses = 1024 }: QueryLimits): number {
  return checkBound(maxClauses, "maxClauses", 1);
}

/** The work limit in force. By default it grows with the index, so that no ordinary query outgrows it. */
export function maxStepsOf({ maxSteps }: QueryLimits, { segments }: Pick<Snapshot, "segments">): number {
  if (maxSteps !== undefined) return checkBound(maxSteps, "maxSteps", 1);
  let tokens = 0;
  for (const { postings } of segments) for (const { tokenCount } of postings) tokens += tokenCount;
  return Math.max(100_000_000, 40 * tokens);
}

/** Refuses a query that nests `depth` levels, if that is too many. */
export function checkQueryDepth(depth: number, limits: QueryLimits): void {
  if (depth > DEEPEST_QUERY && maxDepthOf(limits) > DEEPEST_QUERY)
    throw new LimitError(
      "maxDepth",
      DEEPEST_QUERY,
      "The query nests too deeply",
      `Flatten it (${DEEPEST_QUERY} levels is the most)`,
    );
  checkDepth(depth, "query", limits);
}

/** The limits among `options`, each falling back on `defaults`. */
export function limitsOf(options: QueryLimits, defaults: QueryLimits = {}): QueryLimits {
  return {
    maxClauses: options.maxClauses ?? defaults.maxClauses,
    maxDepth: options.maxDepth ?? defaults.maxDepth,
    maxLength: options.maxLength ?? defaults.maxLength,
    maxStates: options.maxStates ?? defaults.maxStates,
    maxSteps: options.maxSteps ?? defaults.maxSteps,
    maxTransitions: options.maxTransitions ?? defaults.maxTransitions,
    workLimit: options.workLimit ?? defaults.workLimit,
  };
}

/** Returns `limits` if each is a valid one, and throws otherwise. */
export function checkLimits(limits: QueryLimits): QueryLimits {
  for (const check of [maxClausesOf, maxDepthOf, maxLengthOf, Budget.of]) check(limits);
  maxStepsOf(limits, { segments: [] });
  return limits;
}
