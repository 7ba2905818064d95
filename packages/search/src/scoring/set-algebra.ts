import { countShared } from "@termata/index/internal";
import { bitSet, DocSet, gallop, listOf, listSet, NO_DOCS, withList } from "./doc-set.js";
import type { Workspace } from "./workspace.js";

/** A list this many times as long as another is searched for the other's documents, and not read whole. */
const SEARCHED_RATIO = 12;

/** `set`, with a list too if it is so sparse that listing it costs less than one more pass over its bits. */
export function listedIfFew(set: DocSet, space: Workspace): DocSet {
  return 2 * set.size < space.words ? withList(set, space) : set;
}

/** The documents in both sets. A missing `b` stands for all documents. */
export function intersect(a: DocSet, b: DocSet | undefined, space: Workspace): DocSet {
  if (!b || b.size === space.size) return a;
  if (a.size > b.size) return intersect(b, a, space);
  if (a.size === 0) return NO_DOCS;
  const list = quickerList(a, space);
  if (list && b.bits) return sift(list, b.bits, 0, space);
  if (a.bits && b.bits) return bitSet(mask(a.bits, b.bits, 0, space));
  const longer = b.list as Int32Array;
  if (a.list && a.size + b.size < Math.min(space.words >>> 4, SEARCHED_RATIO * a.size))
    return merge(a.list, longer, space);
  if (a.list && b.size > SEARCHED_RATIO * a.size) return search(a.list, longer, space);
  return sift(longer, bitsOf(a, space), 0, space);
}

/** The documents in either set, as a list. Linear in both, and no branch depends on a document. */
export function unite(first: DocSet, second: DocSet, space: Workspace): DocSet {
  if (first.size === 0 || second.size === 0) return first.size === 0 ? second : first;
  const a = listOf(first, space);
  const b = listOf(second, space);
  const all = space.scratch.ints(a.length + b.length);
  space.meter.spend(all.length);
  let count = 0;
  let i = 0;
  let j = 0;
  while (i < a.length && j < b.length) {
    const lead = a[i] - b[j];
    all[count++] = b[j] + (lead & (lead >> 31));
    i += (lead - 1) >>> 31;
    j += (-lead - 1) >>> 31;
  }
  while (i < a.length) all[count++] = a[i++];
  while (j < b.length) all[count++] = b[j++];
  return listSet(all, count);
}

/** How many documents of `set` are not removed. Free where the set knows. */
export function liveSizeOf(set: DocSet, space: Workspace): number {
  const { size, bits, removedCount } = set;
  const { removed, words, meter } = space;
  if (!removed || removedCount >= 0) return size - Math.max(removedCount, 0);
  meter.spend(Math.min(size, words));
  const list = quickerList(set, space);
  if (!list) return size - countShared(bits as Int32Array, removed);
  let live = size;
  for (let i = 0; i < size; i++) live -= (removed[list[i] >>> 5] >>> list[i]) & 1;
  return live;
}

/** The documents of `set` that are not removed. */
export function withoutRemoved(set: DocSet, space: Workspace): DocSet {
  return space.removed && set.removedCount !== 0 ? without(set, space.removed, space) : set;
}

/** The documents of `set` that are not in `part`, which has no others. */
export function withoutPart(set: DocSet, part: DocSet, space: Workspace): DocSet {
  if (part.size === 0) return set;
  const size = set.size - part.size;
  const list = quickerList(set, space);
  if (!list) return new DocSet(size, undefined, cleared(set.bits as Int32Array, part, space));
  if (!part.list) return sift(list, part.bits as Int32Array, 1, space);
  const kept = space.scratch.ints(size);
  space.meter.spend(set.size);
  for (let at = 0, dropped = 0; at < set.size; at++) {
    if (dropped < part.size && list[at] === part.list[dropped]) dropped++;
    else kept[at - dropped] = list[at];
  }
  return listSet(kept);
}

/** The documents of `set` as bits. Free where it has them. */
export function bitsOf({ bits, list, size }: DocSet, space: Workspace): Int32Array {
  if (bits) return bits;
  const made = space.emptyBits();
  space.meter.spend(size);
  if (list) for (let i = 0; i < size; i++) made[list[i] >>> 5] |= 1 << list[i];
  return made;
}

/** Collects the documents of many sets and stretches of postings into one bit set. */
export class Union {
  readonly #space: Workspace;
  readonly bits: Int32Array;
  /** Lists are counted as they come. Once bit sets have been joined this is -1, and all is counted at the end. */
  #size = 0;
  /** The removed documents, if it leaves them out of lists, and how many of them it holds all the same, or -1. */
  readonly #removed: Int32Array | undefined;
  #removedCount: number;

  /** With `mayDropRemoved` it can mostly tell how many of its documents are live, which spares a pass over the bits. */
  constructor(space: Workspace, mayDropRemoved = false) {
    this.#space = space;
    this.#removed = mayDropRemoved ? space.removed : undefined;
    this.#removedCount = mayDropRemoved ? 0 : -1;
    this.bits = space.emptyBits();
  }

  /** Cheapest with the largest set first. */
  add(set: DocSet): this {
    const { bits: added, size } = set;
    const list = quickerList(set, this.#space);
    const { bits } = this;
    if (added && this.#size === 0) {
      bits.set(added);
      this.#size = size;
      if (this.#removedCount === 0) this.#removedCount = set.removedCount;
    } else if (list) {
      this.addPostings(list, 0, size);
    } else if (added) {
      this.#space.meter.spend(bits.length);
      for (let index = 0; index < bits.length; index++) bits[index] |= added[index];
      this.#size = this.#removedCount = -1;
    }
    return this;
  }

  /** Adds `docs[from … to)`, which may come in any order and repeat. */
  addPostings(docs: Int32Array, from: number, to: number): void {
    const { bits } = this;
    const removed = this.#removed;
    this.#space.meter.spend(to - from);
    let count = 0;
    for (let at = from; at < to; at++) {
      const doc = docs[at];
      const word = bits[doc >>> 5];
      const bit = (1 << doc) & ~(removed ? word | removed[doc >>> 5] : word);
      count += (bit >> doc) & 1;
      bits[doc >>> 5] = word | bit;
    }
    if (this.#size >= 0) this.#size += count;
  }

  finish(): DocSet {
    return this.#size < 0 ? bitSet(this.bits) : new DocSet(this.#size, undefined, this.bits, this.#removedCount);
  }
}

/** The list of `set`, unless it has none, or has bits that are quicker to read. */
function quickerList({ list, bits, size }: DocSet, { words }: Workspace): Int32Array | undefined {
  return bits && size > words ? undefined : list;
}

/** The documents of `set` that are not among the `unwanted` bits. */
function without(set: DocSet, unwanted: Int32Array, space: Workspace): DocSet {
  const list = quickerList(set, space);
  return list ? sift(list, unwanted, 1, space) : bitSet(mask(set.bits as Int32Array, unwanted, -1, space));
}

/** A copy of `bits` without the documents of `part`. */
function cleared(bits: Int32Array, part: DocSet, space: Workspace): Int32Array {
  const { list } = part;
  if (!list) return mask(bits, part.bits as Int32Array, -1, space);
  const kept = space.scratch.ints(bits.length);
  space.meter.spend((bits.length >>> 4) + list.length);
  kept.set(bits);
  for (let i = 0; i < list.length; i++) kept[list[i] >>> 5] &= ~(1 << list[i]);
  return kept;
}

/** The documents of `list` whose bit is set, or with `flip` 1 is not. No branch depends on a bit. */
function sift(list: Int32Array, bits: Int32Array, flip: 0 | 1, { scratch, meter }: Workspace): DocSet {
  const kept = scratch.ints(list.length);
  meter.spend(list.length);
  let count = 0;
  for (let i = 0; i < list.length; i++) {
    const doc = list[i];
    kept[count] = doc;
    count += ((bits[doc >>> 5] >>> doc) & 1) ^ flip;
  }
  return listSet(kept, count);
}

/** The bits of `a` that are set in `b`, or with `flip` -1 are not. */
function mask(a: Int32Array, b: Int32Array, flip: 0 | -1, { scratch, meter }: Workspace): Int32Array {
  const kept = scratch.ints(a.length);
  meter.spend(a.length);
  for (let index = 0; index < kept.length; index++) kept[index] = a[index] & (b[index] ^ flip);
  return kept;
}

/** For lists so short that clearing a bit set would take longer. No branch depends on a document. */
function merge(a: Int32Array, b: Int32Array, { scratch, meter }: Workspace): DocSet {
  const kept = scratch.ints(a.length);
  meter.spend(a.length + b.length);
  let count = 0;
  for (let i = 0, j = 0; i < a.length && j < b.length; ) {
    const aIsNotLater = (a[i] - b[j] - 1) >>> 31;
    const bIsNotLater = (b[j] - a[i] - 1) >>> 31;
    kept[count] = a[i];
    count += aIsNotLater & bIsNotLater;
    i += aIsNotLater;
    j += bIsNotLater;
  }
  return listSet(kept, count);
}

function search(shorter: Int32Array, longer: Int32Array, { scratch, meter }: Workspace): DocSet {
  const kept = scratch.ints(shorter.length);
  meter.spend(SEARCHED_RATIO * shorter.length);
  let count = 0;
  for (let i = 0, at = 0; i < shorter.length; i++) {
    at = gallop(longer, at, longer.length, shorter[i]);
    if (at === longer.length) break;
    if (longer[at] === shorter[i]) kept[count++] = shorter[i];
  }
  return listSet(kept, count);
}
