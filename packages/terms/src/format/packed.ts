/** Whole numbers from 0 up, each in as few bytes as the largest needs. */
export type PackedInts = Uint8Array | Uint16Array | Int32Array;

/** The narrowest zeroed array that can hold `largest`. */
export function packedInts(length: number, largest: number): PackedInts {
  if (largest <= 0xff) return new Uint8Array(length);
  return largest <= 0xffff ? new Uint16Array(length) : new Int32Array(length);
}

/** The first `length` of `values` in the narrowest array that holds them. */
export function pack(values: PackedInts, length: number = values.length): PackedInts {
  let allBits = 0;
  for (let i = 0; i < length; i++) allBits |= values[i];
  const packed = packedInts(length, allBits);
  packed.set(values.subarray(0, length));
  return packed;
}

/** The bytes of all the arrays in `parts` together. */
export function byteLengthOf(...parts: readonly (object | undefined)[]): number {
  const values = parts.flatMap((part) => Object.values(part ?? {}));
  return values.reduce<number>((sum, value) => sum + (ArrayBuffer.isView(value) ? value.byteLength : 0), 0);
}
