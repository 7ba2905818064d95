import { firstPositionOf } from "@termata/index/internal";
import type { TermPostings } from "./term-postings.js";
import type { Workspace } from "./workspace.js";

/** Documents are taken this many at a time, so that what one loop notes is still in the cache for the next. */
const CHUNK = 256;
/** Finding a pair in one document costs about this many steps, beside one for each position. */
const PAIR_STEPS = 12;

// A call runs to its end before another begins, so they can all share these.
const [startsOfA, endsOfA, startsOfB, endsOfB] = /* @__PURE__ */ Array.from({ length: 4 }, () => new Int32Array(CHUNK));

/** The `docs`, which have both terms, in which `b` stands `distance` positions after `a`. */
export function withPair(
  docs: Int32Array,
  a: TermPostings,
  b: TermPostings,
  distance: number,
  { scratch, meter }: Workspace,
): Int32Array {
  const { positions } = a.postings;
  const kept = scratch.ints(docs.length);
  let count = 0;
  for (let from = 0; from < docs.length; from += CHUNK) {
    const length = Math.min(CHUNK, docs.length - from);
    let steps = PAIR_STEPS * length;
    locatePositions(a, docs, from, length, startsOfA, endsOfA);
    locatePositions(b, docs, from, length, startsOfB, endsOfB);
    for (let i = 0; i < length; i++) {
      let atA = startsOfA[i];
      let atB = startsOfB[i];
      let gap: number;
      do {
        gap = (positions[atB] - positions[atA] - distance) | 0;
        // Whichever is behind moves on, with no branch to mispredict.
        atB += gap >>> 31;
        atA += -gap >>> 31;
        steps++;
      } while (gap !== 0 && atA < endsOfA[i] && atB < endsOfB[i]);
      if (gap === 0) kept[count++] = docs[from + i];
    }
    meter.spend(steps);
  }
  return kept.subarray(0, count);
}

/** Each loop takes one step for all the documents, so that their waits for memory overlap. */
function locatePositions(
  term: TermPostings,
  docs: Int32Array,
  from: number,
  length: number,
  starts: Int32Array,
  ends: Int32Array,
): void {
  const { postings } = term;
  const { frequencies } = postings;
  for (let i = 0; i < length; i++) starts[i] = term.find(docs[from + i]);
  for (let i = 0; i < length; i++) ends[i] = frequencies[starts[i]];
  for (let i = 0; i < length; i++) {
    starts[i] = firstPositionOf(postings, starts[i]);
    ends[i] += starts[i];
  }
}
