import { SEGMENT_LIMITS, type Segment, weightOf } from "../segment/segment.js";

/** Each tier's segments are this many times larger than those of the tier below, and this many of them merge. */
const TIER_BITS = 3;

/** A segment is written again once this share of its memory is waste, if that comes to this many bytes. */
const MOST_WASTE = 1 / 4;
const WASTE_WORTH_A_MERGE = 2 ** 18;

/** The segments in `[from, to)`. Only neighbours merge, which keeps documents in the order of adding. */
type Merge = readonly [from: number, to: number];

/** Whether `segment` holds much memory for documents that are gone. */
export function isWasteful(segment: Segment): boolean {
  return segment.waste > WASTE_WORTH_A_MERGE && segment.waste > MOST_WASTE * weightOf(segment);
}

/** The next merge that keeps the number of segments logarithmic. A document is merged O(log n) times in all. */
export function nextTieredMerge(segments: readonly Segment[]): Merge | undefined {
  const wasteful = segments.findIndex((segment) => segment.liveCount < segment.size / 2 || isWasteful(segment));
  if (wasteful >= 0) return [wasteful, wasteful + 1];
  const tiers = segments.map(({ liveCount }) => Math.floor((31 - Math.clz32(liveCount)) / TIER_BITS));
  // A run need not be the newest: a long merge may fill a tier after smaller segments have come behind it.
  for (let to = segments.length; to >= 2 ** TIER_BITS; to--) {
    // Where the whole run is too large for one segment, its newer part may still merge.
    let from = tiers.findLastIndex((tier, at) => at < to && tier > tiers[to - 1]) + 1;
    for (; to - from >= 2 ** TIER_BITS; from++) if (fit(segments.slice(from, to))) return [from, to];
  }
  return undefined;
}

/** `segments` cut into as few runs as will each fit in one segment. */
export function runsThatFit(segments: readonly Segment[]): Segment[][] {
  const runs: Segment[][] = [];
  for (const segment of segments) {
    const run = runs.at(-1);
    if (run && fit([...run, segment])) run.push(segment);
    else runs.push([segment]);
  }
  return runs;
}

function fit(segments: readonly Segment[]): boolean {
  const sum = (measure: (segment: Segment) => number): number =>
    segments.reduce((total, segment) => total + measure(segment), 0);
  const fitsIn = (slot: number): boolean =>
    sum(({ postings }) => postings[slot].dictionary.size) <= SEGMENT_LIMITS.terms &&
    sum(({ postings }) => postings[slot].tokenCount) <= SEGMENT_LIMITS.tokens;
  return (
    sum(({ stored }) => stored.bytes.length) <= SEGMENT_LIMITS.bytes &&
    segments[0].postings.every((_, slot) => fitsIn(slot))
  );
}
