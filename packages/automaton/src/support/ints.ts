const SLAB_INTS = 16_384;
const LARGEST_SLICE = 4096;

/**
 * Cuts small arrays from a shared buffer. An array with a buffer of its own costs twenty times as much,
 * which would be most of the time that a short pattern takes to compile.
 */
function slab(): (length: number) => Int32Array {
  let buffer: ArrayBuffer;
  let used = SLAB_INTS;
  return (length) => {
    if (length > LARGEST_SLICE) return new Int32Array(length);
    if (used + length >= SLAB_INTS) {
      buffer = new ArrayBuffer(4 * SLAB_INTS);
      used = 0;
    }
    used += length;
    return new Int32Array(buffer, 4 * (used - length), length);
  };
}

/** A zeroed array for the work of one operation. */
export const scratchInts: (length: number) => Int32Array = /* @__PURE__ */ slab();

/** A slab of its own, so that an automaton which is kept does not hold on to the scratch space that built it. */
const lastingInts = /* @__PURE__ */ slab();

/** A copy of the first `length` values, for keeping. */
export function keepInts(values: Int32Array, length: number): Int32Array {
  const copy = lastingInts(length);
  for (let i = 0; i < length; i++) copy[i] = values[i];
  return copy;
}

/** Sorts the first `length` values in place. */
export function sortInts(values: Int32Array, length: number): void {
  // Insertion is far quicker than the native sort for few or nearly sorted values. It hands over once it falls behind.
  let movesLeft = 256 + 2 * length;
  for (let i = 1; i < length && movesLeft > 0; i++) {
    const value = values[i];
    let at = i;
    for (; at > 0 && values[at - 1] > value; at--) values[at] = values[at - 1];
    values[at] = value;
    movesLeft -= i - at;
  }
  if (movesLeft <= 0) values.subarray(0, length).sort();
}

/** The first index in `[from, to)` of ascending `values` that holds `target` or more, else `to`. O(log n). */
export function lowerBound(values: ArrayLike<number>, target: number, from = 0, to: number = values.length): number {
  let low = from;
  let high = to;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] < target) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A growing list of 32-bit integers. `values` is replaced as it grows. */
export class IntList {
  values: Int32Array;
  length = 0;

  constructor(capacity = 16) {
    this.values = scratchInts(capacity);
  }

  push(value: number): void {
    if (this.length === this.values.length) this.reserve(1);
    this.values[this.length++] = value;
  }

  push3(first: number, second: number, third: number): void {
    this.reserve(3);
    const { values, length } = this;
    values[length] = first;
    values[length + 1] = second;
    values[length + 2] = third;
    this.length = length + 3;
  }

  pop(): number {
    return this.values[--this.length];
  }

  /** Makes room for `count` more values. */
  reserve(count: number): void {
    if (this.length + count <= this.values.length) return;
    const grown = scratchInts(Math.max(this.length + count, 2 * this.values.length));
    grown.set(this.values);
    this.values = grown;
  }

  /** The values so far, without a copy. */
  view(): Int32Array {
    return this.values.subarray(0, this.length);
  }
}
