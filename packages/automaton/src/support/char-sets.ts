import { MAX_CODE_POINT } from "./code-points.js";

/** An inclusive range of code points. */
export type CharRange = readonly [min: number, max: number];

/** Code points as ascending ranges that neither overlap nor touch. */
export type CharSet = readonly CharRange[];

/** The set that `ranges` cover, given in any order. O(n log n). */
export function toCharSet(ranges: readonly CharRange[]): CharSet {
  if (ranges.length < 2) return ranges;
  const merged: [number, number][] = [];
  for (const [min, max] of ranges.slice().sort((a, b) => a[0] - b[0])) {
    const last = merged.at(-1);
    if (last && min <= last[1] + 1) last[1] = Math.max(last[1], max);
    else merged.push([min, max]);
  }
  return merged;
}

/** The code points up to `last` that are not in `set`. O(n). */
export function negateCharSet(set: CharSet, last: number = MAX_CODE_POINT): CharSet {
  const gaps: CharRange[] = [];
  let next = 0;
  for (const [min, max] of set) {
    if (min > next) gaps.push([next, min - 1]);
    next = max + 1;
  }
  if (next <= last) gaps.push([next, last]);
  return gaps;
}
