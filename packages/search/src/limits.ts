import { LimitError } from "@termata/automaton";
import { Budget } from "@termata/automaton/internal";
import { checkBound } from "@termata/automaton/support";
import type { Postings, Segment } from "@termata/index/internal";
import type { PatternLimits } from "@termata/patterns";
import { checkDepth, maxDepthOf, maxLengthOf } from "@termata/patterns/internal";
import type { StepLimit } from "./scoring/meter.js";

/** Limits on a query and on the patterns in it. Past one, the answer is a `LimitError`. */
export interface QueryLimits extends PatternLimits {
  /** Clauses in one query, at all depths together. The default is 1,024. */
  readonly maxClauses?: number;
  /**
   * The work of one search, where a step is about that of reading one posting.
   * The default is 100,000,000, and more for a large index.
   */
  readonly maxSteps?: number;
}

/** Queries are trees that are walked on the call stack, so no `maxDepth` lets them nest deeper than this. */
const DEEPEST_QUERY = 1200;

/** The clause limit in force. */
export function maxClausesOf({ maxClauses = 1024 }: QueryLimits): number {
  return checkBound(maxClauses, "maxClauses", 1);
}

/** The least that `maxSteps` is by default: about half a second's work. */
const LEAST_STEPS = 100_000_000;

/** The work limit in force. The default takes a pass over the segments, so it is worked out only if it is in reach. */
export function stepLimitOf({ maxSteps }: QueryLimits, segments: readonly Segment[]): StepLimit {
  if (maxSteps !== undefined) return { atLeast: checkBound(maxSteps, "maxSteps", 1), exactly: () => maxSteps };
  return { atLeast: LEAST_STEPS, exactly: () => defaultSteps(segments) };
}

/** Enough to read the index several times over, whether its bulk is tokens, many terms or long ones. */
function defaultSteps(segments: readonly Segment[]): number {
  const all = segments.flatMap(({ postings }) => postings);
  const sum = (measure: (postings: Postings) => number): number => all.reduce((total, one) => total + measure(one), 0);
  return Math.max(
    LEAST_STEPS,
    40 * sum(({ tokenCount }) => tokenCount),
    256 * sum(({ dictionary }) => dictionary.size),
    4 * sum(({ dictionary }) => dictionary.byteLength),
  );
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
  stepLimitOf(limits, []);
  return limits;
}
