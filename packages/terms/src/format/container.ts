import { checkType } from "@termata/automaton/support";
import { checksum } from "./checksum.js";
import { CorruptDataError, checkSound } from "./errors.js";
import type { PackedInts } from "./packed.js";

/*
 * Saved data is a header and a list of arrays, all in little-endian 32-bit words. See docs/format.md.
 *
 *     magic │ version │ words in all │ checksum of the rest │ width, length, items, padding │ width, length, … │
 */
const VERSION = 1;
const HEADER_WORDS = 4;

/** A kind of saved data: four ASCII letters that begin it, and its name in errors. */
export interface Format {
  readonly magic: string;
  readonly name: string;
}

/** Saved bytes, however they are held. */
export type Bytes = Uint8Array | ArrayBufferLike;

/** Saves `arrays` as one piece of memory. Linear. */
export function writeContainer({ magic }: Format, arrays: readonly PackedInts[]): Uint8Array<ArrayBuffer> {
  checkLittleEndian();
  const wordsOf = (array: PackedInts): number => 2 + Math.ceil(array.byteLength / 4);
  const words = new Int32Array(arrays.reduce((sum, array) => sum + wordsOf(array), HEADER_WORDS));
  const bytes = new Uint8Array(words.buffer);
  let at = HEADER_WORDS;
  for (const array of arrays) {
    words.set([array.BYTES_PER_ELEMENT, array.length], at);
    bytes.set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength), 4 * (at + 2));
    at += wordsOf(array);
  }
  bytes.set(Array.from(magic, (letter) => letter.charCodeAt(0)));
  words.set([VERSION, words.length, checksum(words.subarray(HEADER_WORDS))], 1);
  return bytes;
}

/** Checks saved data, then hands out its arrays in order, as views. */
export class ContainerReader {
  readonly #words: Int32Array;
  #at = HEADER_WORDS;

  constructor(format: Format, data: Bytes) {
    checkLittleEndian();
    const given = toBytes(data);
    checkHeader(format, given);
    // A view of 32-bit words must start at a multiple of four, so other bytes are copied once.
    const bytes = given.byteOffset % 4 === 0 ? given : new Uint8Array(given);
    this.#words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);
    checkSound(this.#words[3] === checksum(this.#words.subarray(HEADER_WORDS)), "its checksum does not match");
  }

  /** The next array, which must have `expectedLength` items if that is given. */
  packed(expectedLength?: number): PackedInts {
    const words = this.#words;
    const width = words[this.#at];
    const length = words[this.#at + 1] >>> 0;
    const start = words.byteOffset + 4 * (this.#at + 2);
    this.#at += 2 + Math.ceil((width * length) / 4);
    checkSound([1, 2, 4].includes(width) && this.#at <= words.length);
    checkSound(length === (expectedLength ?? length));
    const buffer = words.buffer as ArrayBuffer;
    if (width === 1) return new Uint8Array(buffer, start, length);
    return width === 2 ? new Uint16Array(buffer, start, length) : new Int32Array(buffer, start, length);
  }

  /** The next array, which must hold 32-bit integers. */
  ints(expectedLength?: number): Int32Array {
    const array = this.packed(expectedLength);
    checkSound(array instanceof Int32Array);
    return array;
  }

  /** The next array, which must hold bytes. */
  bytes(expectedLength?: number): Uint8Array {
    const array = this.packed(expectedLength);
    checkSound(array instanceof Uint8Array);
    return array;
  }

  /** The next array, which must be offsets that ascend from 0: one for each of `count` items, and the end. */
  offsets(count?: number): Int32Array {
    const offsets = this.ints(count === undefined ? undefined : count + 1);
    let ascends = offsets[0] === 0;
    for (let i = 1; i < offsets.length && ascends; i++) ascends = offsets[i] >= offsets[i - 1];
    checkSound(ascends);
    return offsets;
  }

  /** Checks that every array has been read. */
  finish(): void {
    checkSound(this.#at === this.#words.length);
  }
}

function checkHeader({ magic, name }: Format, bytes: Uint8Array): void {
  if (!magic.startsWith(String.fromCharCode(...bytes.subarray(0, 4)))) {
    throw new CorruptDataError("foreign", `The data is not a Termata ${name}, or its magic number is damaged.`);
  }
  const truncated = (): CorruptDataError =>
    new CorruptDataError("truncated", `The data is truncated after ${bytes.length} bytes. Copy it again.`);
  if (bytes.length < 4 * HEADER_WORDS) throw truncated();
  const header = new DataView(bytes.buffer, bytes.byteOffset);
  const version = header.getUint32(4, true);
  if (version > VERSION) {
    throw new CorruptDataError(
      "newer",
      `The data has format version ${version}, newer than ${VERSION}. Upgrade Termata.`,
    );
  }
  checkSound(version > 0);
  const length = 4 * header.getUint32(8, true);
  if (bytes.length < length) throw truncated();
  checkSound(bytes.length === length, "it is longer than its header says");
}

function toBytes(data: Bytes): Uint8Array {
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  checkType(
    Object.prototype.toString.call(data).endsWith("ArrayBuffer]"),
    "bytes",
    "a Uint8Array or an ArrayBuffer",
    data,
  );
  return new Uint8Array(data);
}

function checkLittleEndian(): void {
  if (new Uint8Array(Uint16Array.of(1).buffer)[0] !== 1)
    throw new RangeError("Saved data needs a little-endian machine");
}
