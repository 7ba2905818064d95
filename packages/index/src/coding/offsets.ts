import { checkSound } from "@termata/terms/internal";

/** The size of each item that `offsets` mark off. */
export function sizesOf(offsets: Int32Array): Int32Array {
  return offsets.subarray(1).map((end, i) => end - offsets[i]);
}

/** The offsets of items with these sizes, which must come to `total`. */
export function offsetsOf(sizes: Int32Array, total: number): Int32Array {
  const offsets = new Int32Array(sizes.length + 1);
  checkSound(sumInto(sizes, offsets) === total, "sizes do not add up");
  return offsets;
}

/** Fills in `offsets`, and gives the whole sum, which may be more than they can hold. */
export function sumInto(sizes: Int32Array, offsets: Int32Array): number {
  let sum = 0;
  for (let i = 0; i < sizes.length; i++) {
    sum += sizes[i];
    offsets[i + 1] = sum;
  }
  return sum;
}
