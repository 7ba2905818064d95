import type { Segment } from "./segment/segment.js";
import { MAX_SEGMENT_BYTES, MAX_SEGMENT_TERMS } from "./segment/segment-builder.js";

/** Each tier's segments are this many times larger than those of the tier below, and this many of them merge. */
const TIER_BITS = 3;

/** The segments in `[from, to)`. Only neighbours merge, which keeps documents in the order of adding. */
export type Merge = readonly [from: number, to: number];

/** The next merge that keeps the number of segments logarithmic. A document is merged O(log n) times in all. */
export function nextTieredMerge(segments: readonly Segment[]): Merge | undefined {
  const wasteful = segments.findIndex(({ liveCount, size }) => liveCount < size / 2);
  if (wasteful >= 0) return [wasteful, wasteful + 1];
  const tierOf = ({ liveCount }: Segment): number => Math.floor((31 - Math.clz32(liveCount)) / TIER_BITS);
  const to = segments.length;
  const from = segments.findLastIndex((segment) => tierOf(segment) > tierOf(segments[to - 1])) + 1;
  // Where the whole run is too large for one segment, its newer part may still merge.
  for (let first = from; to - first >= 2 ** TIER_BITS; first++) if (fit(segments.slice(first))) return [first, to];
  return undefined;
}

/** The next merge towards as few segments as fit, with nothing removed left in them. */
export function nextCompactingMerge(segments: readonly Segment[]): Merge | undefined {
  for (let from = 0; from < segments.length; from++) {
    let to = from + 1;
    while (to < segments.length && fit(segments.slice(from, to + 1))) to++;
    if (to > from + 1 || segments[from].removed) return [from, to];
  }
  return undefined;
}

function fit(segments: readonly Segment[]): boolean {
  const sum = (measure: (segment: Segment) => number): number =>
    segments.reduce((total, segment) => total + measure(segment), 0);
  return (
    sum(({ stored }) => stored.bytes.length) <= MAX_SEGMENT_BYTES &&
    segments[0].postings.every((_, slot) => sum(({ postings }) => postings[slot].dictionary.size) <= MAX_SEGMENT_TERMS)
  );
}
