import { BLOCK_BITS, GROUP_BITS, hasBit } from "@termata/index/internal";
import type { TermPostings } from "./term-postings.js";

/** Up to this many postings have too few peaks to tell by, and are quickly read themselves. */
const FEW_POSTINGS = 400;

/** The highest impacts met so far, ascending. Keeping them in order is quick only while they are few. */
const best = /* @__PURE__ */ new Float32Array(32);

/** About the impact that `count` of a term's `eligible` documents reach, and not many more; or 0. Nothing rests on it. */
export function highImpact(
  term: TermPostings,
  inverseNorms: Float32Array,
  eligible: Int32Array | undefined,
  count: number,
): number {
  const { postings, start, end, size } = term;
  if (count > best.length || size <= count) return 0;
  for (let place = 0; place < count; place++) best[place] = 0;
  if (size <= FEW_POSTINGS) {
    const { docs, frequencies, lengths } = postings;
    for (let at = start; at < end; at++) {
      const impact = frequencies[at] * inverseNorms[lengths[docs[at]]];
      if (impact > best[0] && (!eligible || hasBit(eligible, docs[at]))) keep(impact, count);
    }
  } else {
    const bits = size >>> GROUP_BITS > 2 * count ? GROUP_BITS : BLOCK_BITS;
    const peaks = bits === GROUP_BITS ? postings.peaks.groups : postings.peaks.blocks;
    for (let at = (start >>> bits) + 1; at < end >>> bits; at++) if (peaks[at] > best[0]) keep(peaks[at], count);
  }
  return best[0];
}

/** About the score that `count` of the first `length` of `scores` reach, or 0. Nothing rests on it. */
export function highScore(scores: Float64Array, length: number, count: number): number {
  if (count > best.length || length <= count) return 0;
  best.fill(0);
  for (let i = 0; i < length; i++) if (scores[i] > best[0]) keep(scores[i], count);
  return best[0];
}

/** Puts `impact` in place of the lowest of the `count` best. */
function keep(impact: number, count: number): void {
  let place = 0;
  for (; place + 1 < count && best[place + 1] < impact; place++) best[place] = best[place + 1];
  best[place] = impact;
}
