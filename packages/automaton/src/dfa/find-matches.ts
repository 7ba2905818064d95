import { checkString } from "../support/checks.js";
import type { DfaState } from "./dfa-state.js";

/** `text.slice(start, end)` matched the rule with this result. */
export interface DfaMatch<T> {
  readonly start: number;
  readonly end: number;
  readonly result: T;
}

/** The text is cut into blocks of 2^BLOCK_BITS units, and a scan is noted only as it leaves one, to save memory. */
const BLOCK_BITS = 3;
/** A scan that fails within this many units of its last match costs too little to be worth noting. */
const SHORT_OVERRUN = 64;

/**
 * The leftmost, longest, non-empty matches in `text`, lazily and without overlap. Linear in the text for a given DFA.
 */
export function findMatches<T>(start: DfaState<T>, text: string): Generator<DfaMatch<T>, void, undefined> {
  if (typeof start?.next !== "function") throw new TypeError("start must be one of the states that buildDfa returns");
  checkString(text, "text");
  return scan(start, text);
}

function* scan<T>(initial: DfaState<T>, text: string): Generator<DfaMatch<T>, void, undefined> {
  // By state, a bit for each block that a scan has left in it. A later scan starts at or after that one's last match,
  // so if it leaves in the same state it is bound to fail too, and can stop (Reps, "Maximal-munch tokenization").
  const trails = new Map<DfaState<T>, Uint8Array>();
  const isRepeat = (block: number, state: DfaState<T>, overrun: number): boolean => {
    if (overrun > SHORT_OVERRUN && !trails.has(state))
      trails.set(state, new Uint8Array((text.length >> (BLOCK_BITS + 3)) + 1));
    const trail = trails.get(state);
    if (!trail) return false;
    const before = trail[block >> 3];
    trail[block >> 3] |= 1 << (block & 7);
    return trail[block >> 3] === before;
  };

  for (let start = 0; start < text.length; ) {
    let end = start + ((text.codePointAt(start) as number) > 0xffff ? 2 : 1);
    let result: T | undefined;
    let state: DfaState<T> | undefined = initial;
    for (let at = start; at < text.length; ) {
      const codePoint = text.codePointAt(at) as number;
      state = state.next(codePoint);
      if (!state) break;
      const block = at >> BLOCK_BITS;
      at += codePoint > 0xffff ? 2 : 1;
      if (state.match !== undefined) {
        result = state.match;
        end = at;
      } else if (at >> BLOCK_BITS > block && isRepeat(block, state, at - end)) {
        break;
      }
    }
    if (result !== undefined) yield { start, end, result };
    start = end;
  }
}
