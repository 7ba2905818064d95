import type { PackedInts } from "../arrays/packed.js";
import { type LetteredWords, spells } from "../arrays/spellings.js";
import { inSlices, type Steps } from "../arrays/steps.js";

const SLOTS_A_TERM = 1.5;
/** A term that finds no slot this near its own is left out, so that colliding terms cost little. */
const MOST_PROBES = 32;
const FNV_BASIS = 0x811c9dc5 | 0;
const FNV_PRIME = 0x01000193;

/**
 * Ordinals by the hashes of their terms, with linear probing. A lookup waits for memory once, and twice more to confirm
 * a find, where a walk down the graph does so at every letter. Where it cannot tell, it answers `undefined`.
 *
 *     a slot    the high bits of the hash │ the ordinal plus one, in as few bits as hold the number of terms
 */
export class TermTable {
  readonly slots: Int32Array;
  readonly #terms: LetteredWords;
  readonly #hashBits: number;

  constructor(terms: LetteredWords, slots: Int32Array) {
    this.slots = slots;
    this.#terms = terms;
    this.#hashBits = hashBitsOf(terms);
  }

  /** The ordinal of `text`, or -1. O(length). */
  ordinalOf(text: string): number | undefined {
    const { slots } = this;
    let hash = FNV_BASIS;
    for (let i = 0; i < text.length; i++) {
      const codePoint = text.codePointAt(i) as number;
      if (codePoint > 0xffff) i++;
      hash = mix(hash, codePoint);
    }
    for (let probes = 0, slot = homeOf(hash, slots); probes < MOST_PROBES; probes++, slot = after(slot, slots)) {
      if (slots[slot] === 0) return -1;
      const ordinal = (slots[slot] & ~this.#hashBits) - 1;
      if (((slots[slot] ^ hash) & this.#hashBits) === 0 && spells(this.#terms, ordinal, text)) return ordinal;
    }
    return undefined;
  }

  /** The ordinal of the term that some arcs spell backwards. As it exists, the only slot that fits has to be its own. */
  ordinalOfReversed(labels: PackedInts, arcs: Int32Array, length: number): number | undefined {
    const { slots } = this;
    const { codePoints } = this.#terms;
    let hash = FNV_BASIS;
    for (let i = length - 1; i >= 0; i--) hash = mix(hash, codePoints[labels[arcs[i]]]);
    let ordinal: number | undefined;
    for (let probes = 0, slot = homeOf(hash, slots); probes < MOST_PROBES; probes++, slot = after(slot, slots)) {
      if (slots[slot] === 0) return ordinal;
      if (((slots[slot] ^ hash) & this.#hashBits) !== 0) continue;
      if (ordinal !== undefined) break;
      ordinal = (slots[slot] & ~this.#hashBits) - 1;
    }
    return undefined;
  }
}

/** The length of the `slots` for this many terms. */
export function slotCountOf(termCount: number): number {
  return Math.floor(SLOTS_A_TERM * termCount) + 1;
}

/** Linear in the total length of the terms. */
export function* buildTermTable(terms: LetteredWords): Steps<TermTable> {
  const { starts, letters, codePoints } = terms;
  const size = starts.length - 1;
  const slots = new Int32Array(slotCountOf(size));
  const hashBits = hashBitsOf(terms);
  yield* inSlices(size, 30 + (3 * letters.length) / size, (from, to) => {
    for (let ordinal = from; ordinal < to; ordinal++) {
      let hash = FNV_BASIS;
      for (let at = starts[ordinal]; at < starts[ordinal + 1]; at++) hash = mix(hash, codePoints[letters[at]]);
      let slot = homeOf(hash, slots);
      for (let probes = 1; probes < MOST_PROBES && slots[slot] !== 0; probes++) slot = after(slot, slots);
      if (slots[slot] === 0) slots[slot] = (hash & hashBits) | (ordinal + 1);
    }
  });
  return new TermTable(terms, slots);
}

/** A step of FNV-1a, over code points. */
function mix(hash: number, codePoint: number): number {
  return Math.imul(hash ^ codePoint, FNV_PRIME);
}

function hashBitsOf({ starts }: LetteredWords): number {
  return -2 << (31 - Math.clz32(starts.length - 1));
}

function homeOf(hash: number, slots: Int32Array): number {
  return ((hash ^ (hash >>> 16)) & 0x7fffffff) % slots.length;
}

function after(slot: number, slots: Int32Array): number {
  return slot + 1 < slots.length ? slot + 1 : 0;
}
