/** A search that needs more than this many words leaves the rest to the garbage collector. */
const LARGEST_SLAB = 2 ** 22;

let spare: ArrayBuffer | undefined;

/** The memory of one search. It is cut from a slab that searches hand on, as allocating takes longer than they do. */
export class Scratch {
  #slab: ArrayBuffer | undefined;
  /** In words, as `#used` is. */
  #capacity = 0;
  #used = 0;

  /** An array of unknown contents, until `release`. */
  ints(length: number): Int32Array {
    if (!this.#slab) {
      this.#slab = spare ?? new ArrayBuffer(0);
      this.#capacity = this.#slab.byteLength / 4;
      spare = undefined;
    }
    const start = this.#used;
    // An even length keeps the next array in line for 64-bit numbers.
    this.#used += length + (length & 1);
    return this.#used <= this.#capacity ? new Int32Array(this.#slab, 4 * start, length) : new Int32Array(length);
  }

  /** The same, of 64-bit numbers. */
  floats(length: number): Float64Array {
    const { buffer, byteOffset } = this.ints(2 * length);
    return new Float64Array(buffer, byteOffset, length);
  }

  /** Hands the slab on, grown to what was needed. A search that throws never does, and the next starts afresh. */
  release(): void {
    if (!this.#slab) return;
    const isEnough = this.#capacity >= Math.min(this.#used, LARGEST_SLAB);
    spare = isEnough ? this.#slab : new ArrayBuffer(4 * Math.min(2 * this.#used, LARGEST_SLAB));
    this.#slab = undefined;
    this.#used = 0;
  }
}
