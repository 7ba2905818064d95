/** A search that needs more than this many words leaves the rest to the garbage collector. */
const LARGEST_SLAB = 2 ** 22;

let spare: Int32Array | undefined;

/** The memory of one search. It is cut from a slab that searches hand on, as allocating takes longer than they do. */
export class Scratch {
  #slab: Int32Array | undefined;
  #used = 0;

  /** An array of unknown contents, until `release`. */
  ints(length: number): Int32Array {
    if (!this.#slab) {
      this.#slab = spare ?? new Int32Array(0);
      spare = undefined;
    }
    const start = this.#used;
    // An even length keeps the next array in line for 64-bit numbers.
    this.#used += length + (length & 1);
    return this.#used <= this.#slab.length ? this.#slab.subarray(start, start + length) : new Int32Array(length);
  }

  /** An array of zeros, until `release`. */
  floats(length: number): Float64Array {
    const { buffer, byteOffset } = this.ints(2 * length);
    return new Float64Array(buffer, byteOffset, length).fill(0);
  }

  /** Hands the slab on, grown to what was needed. A search that throws never does, and the next starts afresh. */
  release(): void {
    if (!this.#slab) return;
    const isEnough = this.#slab.length >= Math.min(this.#used, LARGEST_SLAB);
    spare = isEnough ? this.#slab : new Int32Array(Math.min(2 * this.#used, LARGEST_SLAB));
    this.#slab = undefined;
    this.#used = 0;
  }
}
