import { checkString } from "../support/checks.js";
import type { DfaState } from "./dfa-state.js";

/** `text.slice(start, end)` matched the rule with this result. */
export interface DfaMatch<T> {
  readonly start: number;
  readonly end: number;
  readonly result: T;
}

/** The text is cut into blocks of 2^BLOCK_BITS units, and a scan is noted only as it enters one, to save memory. */
const BLOCK_BITS = 3;

/**
 * The leftmost, longest, non-empty matches in `text`, lazily and without overlap. Linear in the text for a given DFA.
 */
export function findMatches<T>(start: DfaState<T>, text: string): Generator<DfaMatch<T>, void, undefined> {
  if (typeof start?.next !== "function") throw new TypeError("start must be one of the states that buildDfa returns");
  checkString(text, "text");
  return scan(start, text);
}

function* scan<T>(initial: DfaState<T>, text: string): Generator<DfaMatch<T>, void, undefined> {
  // The states in which earlier scans entered each block. A later scan starts at or after their last match, so if it
  // enters in the same state it is bound to fail as they did, and can stop (Reps, "Maximal-munch tokenization").
  const entered: (Set<DfaState<T>> | DfaState<T> | undefined)[] = new Array((text.length >> BLOCK_BITS) + 1);
  const isRepeat = (block: number, state: DfaState<T>): boolean => {
    const seen = entered[block];
    if (seen instanceof Set) return seen.size === seen.add(state).size;
    if (seen !== state) entered[block] = seen ? new Set([seen, state]) : state;
    return seen === state;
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
      } else if (at >> BLOCK_BITS > block && isRepeat(block, state)) {
        break;
      }
    }
    if (result !== undefined) yield { start, end, result };
    for (let block = start >> BLOCK_BITS; block < end >> BLOCK_BITS; block++) entered[block] = undefined;
    start = end;
  }
}
