import type { Automaton } from "../core/automaton.js";
import { AutomatonBuilder } from "../core/builder.js";
import { intersection } from "../operations/intersection.js";
import { checkOptions, checkString } from "../support/checks.js";
import { MAX_CODE_POINT, toCodePoints } from "../support/code-points.js";
import type { AutomatonLimits } from "../support/limits.js";
import { anyString } from "./basic.js";

/** The ends of a range: at most one of `gte` and `gt`, and one of `lte` and `lt`. A missing end is open. */
export interface Bounds<T = string> {
  readonly gte?: T;
  readonly gt?: T;
  readonly lte?: T;
  readonly lt?: T;
}

/** Throws where `bounds` has an end twice, or a misspelled one, which would leave the range open. */
export function checkBounds(bounds: Bounds<unknown>): void {
  const { gte, gt, lte, lt, ...others } = checkOptions(bounds);
  if (gte !== undefined && gt !== undefined) throw new RangeError("A range takes gte or gt, not both");
  if (lte !== undefined && lt !== undefined) throw new RangeError("A range takes lte or lt, not both");
  const [other] = Object.keys(others);
  if (other !== undefined)
    throw new RangeError(`A range takes only gte or gt, and lte or lt, not ${JSON.stringify(other)}`);
}

/** The strings within `bounds`, in code point order. Linear in the length of the bounds. */
export function termRange(bounds: Bounds = {}, limits?: AutomatonLimits): Automaton {
  checkBounds(bounds);
  const { gte, gt, lte, lt } = bounds;
  const above = beyond(gte ?? gt, { side: "above", inclusive: gte !== undefined }, limits);
  const below = beyond(lte ?? lt, { side: "below", inclusive: lte !== undefined }, limits);
  return intersection(above, below, limits);
}

function beyond(
  bound: string | undefined,
  { side, inclusive }: { side: "above" | "below"; inclusive: boolean },
  limits?: AutomatonLimits,
): Automaton {
  if (bound === undefined) return anyString();
  checkString(bound, "A bound");
  const builder = new AutomatonBuilder(limits);
  let along = builder.addState();
  const decided = builder.addState({ accept: true });
  builder.addTransition(decided, decided, 0, MAX_CODE_POINT);
  for (const codePoint of toCodePoints(bound)) {
    const [min, max] = side === "above" ? [codePoint + 1, MAX_CODE_POINT] : [0, codePoint - 1];
    if (min <= max) builder.addTransition(along, decided, min, max);
    builder.setAccept(along, side === "below");
    const next = builder.addState();
    builder.addTransition(along, next, codePoint);
    along = next;
  }
  builder.setAccept(along, inclusive);
  if (side === "above") builder.addTransition(along, decided, 0, MAX_CODE_POINT);
  return builder.build();
}
