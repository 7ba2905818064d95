import { BLOCK_BITS, GROUP_BITS, type Postings } from "@termata/index/internal";

/** The highest peaks that `highPeak` has met, ascending. Keeping them in order is quick only while they are few. */
const best = /* @__PURE__ */ new Float32Array(64);

/** An impact that `count` postings in `[from, to)` reach, and not many more; 0 where there are too few peaks to tell. */
export function highPeak({ blocks, groups }: Postings["peaks"], from: number, to: number, count: number): number {
  const bits = (to - from) >>> GROUP_BITS > 2 * count ? GROUP_BITS : BLOCK_BITS;
  const peaks = bits === GROUP_BITS ? groups : blocks;
  const first = (from >>> bits) + 1;
  const end = to >>> bits;
  if (count > best.length || end - first < count) return 0;
  best.fill(0, 0, count);
  for (let at = first; at < end; at++) {
    if (peaks[at] <= best[0]) continue;
    let place = 0;
    for (; place + 1 < count && best[place + 1] < peaks[at]; place++) best[place] = best[place + 1];
    best[place] = peaks[at];
  }
  return best[0];
}
