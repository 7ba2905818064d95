import { checkType } from "@termata/automaton/support";
import type { PackedInts } from "../arrays/packed.js";
import { checksum } from "./checksum.js";
import { CorruptDataError, checkSound, inPart } from "./errors.js";

/*
 * Saved data is a header and lists of arrays, all in little-endian 32-bit words. See docs/format.md.
 *
 *     header      magic │ version │ words in all │ checksum
 *     array       width │ length │ items │ padding
 *     version 1   header │ arrays
 *     version 2   header │ number of parts │ for each, its words and its checksum │ arrays, part after part
 *
 * The header's checksum covers the arrays in version 1, and the table of parts in version 2.
 */
const HEADER_WORDS = 4;

/** A kind of saved data: four ASCII letters that begin it, its name in errors, and its latest version. */
export interface Format {
  readonly magic: string;
  readonly name: string;
  readonly version: 1 | 2;
}

/** Saved bytes, however they are held. */
export type Bytes = Uint8Array | ArrayBufferLike;

/** Saves the arrays of `parts` as one piece of memory. Linear. */
export function writeContainer(
  { magic, version }: Format,
  parts: readonly (readonly PackedInts[])[],
): Uint8Array<ArrayBuffer> {
  checkLittleEndian();
  const wordsOf = (array: PackedInts): number => 2 + Math.ceil(array.byteLength / 4);
  const firstArray = HEADER_WORDS + (version === 1 ? 0 : 1 + 2 * parts.length);
  const words = new Int32Array(parts.flat().reduce((sum, array) => sum + wordsOf(array), firstArray));
  const table = [parts.length];
  let at = firstArray;
  for (const arrays of parts) {
    const start = at;
    for (const array of arrays) {
      words.set([array.BYTES_PER_ELEMENT, array.length], at);
      new Uint8Array(words.buffer, 4 * (at + 2)).set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength));
      at += wordsOf(array);
    }
    if (version > 1) table.push(at - start, checksum(words.subarray(start, at)));
  }
  if (version > 1) words.set(table, HEADER_WORDS);
  words.set([version, words.length, checksum(words.subarray(HEADER_WORDS, version > 1 ? firstArray : at))], 1);
  const bytes = new Uint8Array(words.buffer);
  bytes.set(Array.from(magic, (letter) => letter.charCodeAt(0)));
  return bytes;
}

/** Checks saved data, then hands out its arrays in order, as views. */
export class ContainerReader {
  readonly version: number;
  readonly #words: Int32Array;
  #at = HEADER_WORDS;
  /** The length and the checksum of each part that `checkPart` has not come to, and where the first of them begins. */
  #unchecked: Int32Array = new Int32Array(0);
  #uncheckedAt = 0;

  /** From version 2 on, a part must pass `checkPart` before it is read. */
  constructor(format: Format, data: Bytes) {
    checkLittleEndian();
    const given = toBytes(data);
    checkHeader(format, given);
    // A view of 32-bit words must start at a multiple of four, so other bytes are copied once.
    const bytes = given.byteOffset % 4 === 0 ? given : new Uint8Array(given);
    const words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);
    this.#words = words;
    this.version = words[1];
    if (this.version === 1) {
      checkSound(words[3] === checksum(words.subarray(HEADER_WORDS)), "its checksum does not match");
      return;
    }
    this.#at = HEADER_WORDS + 1 + 2 * (words[HEADER_WORDS] >>> 0);
    const isSound = this.#at <= words.length && words[3] === checksum(words.subarray(HEADER_WORDS, this.#at));
    checkSound(isSound, "the checksum of its table of parts does not match");
    this.#unchecked = words.subarray(HEADER_WORDS + 1, this.#at);
    this.#uncheckedAt = this.#at;
  }

  /** Verifies the next part that has not been, and calls it `name` if it is damaged. Linear in the part. */
  checkPart(name: string): void {
    const [length, expected] = this.#unchecked;
    const part = this.#words.subarray(this.#uncheckedAt, this.#uncheckedAt + length);
    inPart(name, () =>
      checkSound(part.length === length && checksum(part) === expected, "its checksum does not match"),
    );
    this.#unchecked = this.#unchecked.subarray(2);
    this.#uncheckedAt += length;
  }

  /** The next array, which must have `expectedLength` items if that is given. */
  packed(expectedLength?: number): PackedInts {
    const words = this.#words;
    const width = words[this.#at];
    const length = words[this.#at + 1] >>> 0;
    const start = words.byteOffset + 4 * (this.#at + 2);
    this.#at += 2 + Math.ceil((width * length) / 4);
    checkSound([1, 2, 4].includes(width) && this.#at <= words.length, "an array does not fit in it");
    checkSound(length === (expectedLength ?? length), "an array has the wrong length");
    const buffer = words.buffer as ArrayBuffer;
    if (width === 1) return new Uint8Array(buffer, start, length);
    return width === 2 ? new Uint16Array(buffer, start, length) : new Int32Array(buffer, start, length);
  }

  /** The next array, which must hold 32-bit integers. */
  ints(expectedLength?: number): Int32Array {
    const array = this.packed(expectedLength);
    checkSound(array instanceof Int32Array, "an array has the wrong width");
    return array;
  }

  /** The next array, which must hold bytes. */
  bytes(expectedLength?: number): Uint8Array {
    const array = this.packed(expectedLength);
    checkSound(array instanceof Uint8Array, "an array has the wrong width");
    return array;
  }

  /** The next array, which must be offsets that ascend from 0: one for each of `count` items, and the end. */
  offsets(count?: number): Int32Array {
    const offsets = this.ints(count === undefined ? undefined : count + 1);
    let ascends = offsets[0] === 0;
    for (let i = 1; i < offsets.length && ascends; i++) ascends = offsets[i] >= offsets[i - 1];
    checkSound(ascends, "offsets are out of order");
    return offsets;
  }

  /** Checks that every array has been read. */
  finish(): void {
    checkSound(this.#at === this.#words.length && this.#unchecked.length === 0, "it has arrays left over");
  }
}

function checkHeader({ magic, name, version: latest }: Format, bytes: Uint8Array): void {
  if (!magic.startsWith(String.fromCharCode(...bytes.subarray(0, 4)))) {
    throw new CorruptDataError("foreign", `The data is not a Termata ${name}, or its magic number is damaged.`);
  }
  const truncated = (expected: string): CorruptDataError =>
    new CorruptDataError("truncated", `The data is truncated: ${bytes.length} bytes of ${expected}. Copy it again.`);
  if (bytes.length < 4 * HEADER_WORDS) throw truncated(`at least ${4 * HEADER_WORDS}`);
  const header = new DataView(bytes.buffer, bytes.byteOffset);
  const version = header.getUint32(4, true);
  if (version > latest) {
    throw new CorruptDataError(
      "newer",
      `The data has format version ${version}, newer than ${latest}. Upgrade Termata.`,
    );
  }
  checkSound(version > 0, "it has no format version");
  const length = 4 * header.getUint32(8, true);
  if (bytes.length < length) throw truncated(String(length));
  checkSound(bytes.length === length, "it is longer than its header says");
}

function toBytes(data: Bytes): Uint8Array {
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  checkType(
    Object.prototype.toString.call(data).endsWith("ArrayBuffer]"),
    "bytes",
    "a Uint8Array, an ArrayBuffer or a SharedArrayBuffer",
    data,
  );
  return new Uint8Array(data);
}

function checkLittleEndian(): void {
  if (new Uint8Array(Uint16Array.of(1).buffer)[0] !== 1)
    throw new RangeError("Saved data needs a little-endian machine");
}
