import type { DfaState } from "../dfa/dfa-state.js";

/** An attempt that fails within this many units of its last match costs too little to be worth noting. */
export const SHORT_OVERRUN = 64;

/** The text is cut into blocks of 2^BLOCK_BITS units, and an attempt is noted only as it leaves one, to save memory. */
const BLOCK_BITS = 3;

/**
 * Where attempts to match have been, and in which state. A later attempt starts at or after an earlier one's last
 * match, so if it comes to the same place in the same state it is bound to fail too, and can stop. That keeps a scan
 * linear (Reps, "Maximal-munch tokenization in linear time").
 */
export class Trails {
  /** By state, a bit for each block that an attempt has left in it. */
  readonly #blocksLeft = new Map<DfaState<unknown>, Uint8Array>();
  readonly #textLength: number;

  constructor(textLength: number) {
    this.#textLength = textLength;
  }

  /** Notes a step that ends in `state`, `overrun` units past the last match. Returns whether it was taken before. */
  isRepeat(from: number, to: number, state: DfaState<unknown>, overrun: number): boolean {
    const block = from >> BLOCK_BITS;
    if (to >> BLOCK_BITS === block) return false;
    let trail = this.#blocksLeft.get(state);
    if (!trail) {
      if (overrun <= SHORT_OVERRUN) return false;
      trail = new Uint8Array((this.#textLength >> (BLOCK_BITS + 3)) + 1);
      this.#blocksLeft.set(state, trail);
    }
    const before = trail[block >> 3];
    trail[block >> 3] |= 1 << (block & 7);
    return trail[block >> 3] === before;
  }
}
