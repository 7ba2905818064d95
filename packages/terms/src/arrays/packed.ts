/** Whole numbers from 0 up, each in as few bytes as the largest needs. */
export type PackedInts = Uint8Array | Uint16Array | Int32Array;

/** The narrowest zeroed array that can hold `largest`. */
export function packedInts(length: number, largest: number): PackedInts {
  if (largest <= 0xff) return new Uint8Array(length);
  return largest <= 0xffff ? new Uint16Array(length) : new Int32Array(length);
}

/** A zeroed array that can hold whatever any of `models` can. */
export function packedLike(models: readonly PackedInts[], length: number): PackedInts {
  return packedInts(length, 256 ** models.reduce((width, model) => Math.max(width, model.BYTES_PER_ELEMENT), 1) - 1);
}

/** By number below `size`, how often `values` has it. */
export function countsOf(values: PackedInts, size: number): Int32Array {
  const counts = new Int32Array(size);
  for (let i = 0; i < values.length; i++) counts[values[i]]++;
  return counts;
}

/** `values`, or a copy if a narrower array can hold `largest`. */
export function narrowed(values: PackedInts, largest: number): PackedInts {
  if (packedInts(0, largest).BYTES_PER_ELEMENT === values.BYTES_PER_ELEMENT) return values;
  const packed = packedInts(values.length, largest);
  packed.set(values);
  return packed;
}

/** The bytes of all the arrays in `parts` together. */
export function byteLengthOf(...parts: readonly (object | undefined)[]): number {
  const values = parts.flatMap((part) => Object.values(part ?? {}));
  return values.reduce<number>((sum, value) => sum + (ArrayBuffer.isView(value) ? value.byteLength : 0), 0);
}
