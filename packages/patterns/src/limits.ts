import { type AutomatonLimits, LimitError } from "@termata/automaton";
import { checkBound, checkString, isLongerThan } from "@termata/automaton/support";

/** Limits on the text of a pattern and on its automaton. Past one, the answer is a `LimitError`. */
export interface PatternLimits extends AutomatonLimits {
  /** Characters in the pattern. The default is 100,000. */
  readonly maxLength?: number;
  /** Levels of nesting. The default is 500. */
  readonly maxDepth?: number;
}

/** The length limit in force. */
export function maxLengthOf({ maxLength = 100_000 }: PatternLimits): number {
  return checkBound(maxLength, "maxLength");
}

/** The nesting limit in force. */
export function maxDepthOf({ maxDepth = 500 }: PatternLimits): number {
  return checkBound(maxDepth, "maxDepth");
}

/** Refuses `text`, called `name` in the error, unless it is a string within the length limit. */
export function checkLength(text: string, name: string, limits: PatternLimits): void {
  checkString(text, `The ${name}`);
  const maxLength = maxLengthOf(limits);
  if (isLongerThan(text, maxLength))
    throw new LimitError("maxLength", maxLength, `The ${name} is too long`, "Shorten it");
}

/** Refuses a `depth` past the nesting limit. */
export function checkDepth(depth: number, name: string, limits: PatternLimits): void {
  const maxDepth = maxDepthOf(limits);
  if (depth > maxDepth) throw new LimitError("maxDepth", maxDepth, `The ${name} nests too deeply`, "Flatten it");
}
