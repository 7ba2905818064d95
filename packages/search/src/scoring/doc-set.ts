import { countShared, hasBit } from "@termata/index/internal";
import type { Workspace } from "./workspace.js";

/** Some documents of a segment: as an ascending list, as a bit set, or both. They never change. */
export class DocSet {
  readonly size: number;
  readonly list: Int32Array | undefined;
  readonly bits: Int32Array | undefined;
  /** How many of them are removed, or -1 where that is not known. */
  readonly removedCount: number;
  /** Where `has` last looked in the list. */
  #at = 0;

  constructor(size: number, list: Int32Array | undefined, bits: Int32Array | undefined, removedCount = -1) {
    this.size = size;
    this.list = list;
    this.bits = bits;
    this.removedCount = removedCount;
  }

  /** O(1) with bits. Otherwise O(log size), and less for documents that ascend. */
  has(doc: number): boolean {
    if (this.bits) return hasBit(this.bits, doc);
    const list = this.list as Int32Array;
    this.#at = gallop(list, this.#at > 0 && list[this.#at - 1] >= doc ? 0 : this.#at, this.size, doc);
    return this.#at < this.size && list[this.#at] === doc;
  }

  /** Calls `visit` on each document in order, until it returns false. */
  every(visit: (doc: number) => boolean): void {
    if (this.list) {
      for (let i = 0; i < this.size; i++) if (!visit(this.list[i])) return;
      return;
    }
    const bits = this.bits as Int32Array;
    for (let index = 0; index < bits.length; index++)
      for (let word = bits[index]; word !== 0; word &= word - 1) if (!visit(lowestDoc(index, word))) return;
  }
}

/** The set of the first `size` documents of an ascending list. */
export function listSet(list: Int32Array, size: number = list.length): DocSet {
  return new DocSet(size, size === list.length ? list : list.subarray(0, size), undefined);
}

/** The set that `bits` hold. Linear in their words. */
export function bitSet(bits: Int32Array): DocSet {
  return new DocSet(countShared(bits, bits), undefined, bits);
}

/** No documents. */
export const NO_DOCS: DocSet = /* @__PURE__ */ listSet(/* @__PURE__ */ new Int32Array(0));

/** Every document of a segment. */
export function allDocs({ size, words, scratch }: Workspace): DocSet {
  const bits = scratch.ints(words).fill(-1);
  bits[words - 1] = -1 >>> (32 * words - size);
  return new DocSet(size, undefined, bits);
}

/** The documents of `set`, ascending. Free where it has a list. */
export function listOf(set: DocSet, { scratch, meter }: Workspace): Int32Array {
  if (set.list) return set.list;
  const bits = set.bits as Int32Array;
  const list = scratch.ints(set.size);
  meter.spend(bits.length + set.size);
  for (let index = 0, count = 0; index < bits.length; index++)
    for (let word = bits[index]; word !== 0; word &= word - 1) list[count++] = lowestDoc(index, word);
  return list;
}

/** `set`, with its documents as a list too. */
export function withList(set: DocSet, space: Workspace): DocSet {
  return set.list ? set : new DocSet(set.size, listOf(set, space), set.bits);
}

/** The first index in `[from, end)` of ascending `docs` that holds `target` or more, else `end`. O(log distance). */
export function gallop(docs: Int32Array, from: number, end: number, target: number): number {
  if (from >= end || docs[from] >= target) return from;
  let below = from;
  let step = 1;
  for (; below + step < end && docs[below + step] < target; step *= 2) below += step;
  // Halving without a branch on the comparison, which could not be predicted.
  for (let span = Math.min(step, end - below); span > 1; ) {
    const half = span >>> 1;
    below += half & ((docs[below + half] - target) >> 31);
    span -= half;
  }
  return below + 1;
}

/** The document of the lowest bit that is set in `word`, which stands at `index` in its bit set. */
function lowestDoc(index: number, word: number): number {
  return (index << 5) + 31 - Math.clz32(word & -word);
}
