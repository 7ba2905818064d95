import { hasBit, setBit } from "@termata/index/internal";
import type { Workspace } from "../scoring/workspace.js";

/** All zeros. A search that throws never hands them back, and the next starts afresh. */
let spareBits: Int32Array | undefined;

/** The documents of a segment that a contest has been offered. It costs by their number, not by the segment's size. */
export class Offers {
  readonly #bits: Int32Array;
  readonly #usedWords: number[] = [];

  constructor({ words }: Workspace) {
    this.#bits = spareBits && spareBits.length >= words ? spareBits : new Int32Array(words);
    spareBits = undefined;
  }

  has(doc: number): boolean {
    return hasBit(this.#bits, doc);
  }

  /** Says whether `doc` is new. */
  add(doc: number): boolean {
    if (this.has(doc)) return false;
    if (this.#bits[doc >>> 5] === 0) this.#usedWords.push(doc >>> 5);
    setBit(this.#bits, doc);
    return true;
  }

  /** Hands the bits on, cleared. */
  release(): void {
    for (const index of this.#usedWords) this.#bits[index] = 0;
    spareBits = this.#bits;
  }
}
