import { buildSpellings, flatSpeller, type Speller, type Spellings } from "@termata/terms/internal";
import type { Id } from "../schema/prepare.js";
import { emptyBits, hasBit, setBit } from "./bit-set.js";

/** The arrays of an `IdTable`. */
interface IdArrays extends Spellings {
  /** The characters that the `letters` stand for. */
  readonly codePoints: Int32Array;
  /** The documents whose id is a number. */
  readonly numeric: Int32Array;
  /** A hash table with linear probing, of documents plus one. Its length is a power of two. */
  readonly slots: Int32Array;
}

/** The ids of a segment's documents, both ways. It is all arrays, so a saved one needs no rebuilding. */
export class IdTable {
  readonly arrays: IdArrays;
  readonly #spell: Speller;

  constructor(arrays: IdArrays) {
    this.arrays = arrays;
    this.#spell = flatSpeller(arrays, arrays.codePoints);
  }

  /** The table of `ids`, where a repeated one finds its last document. `onReplaced` gets the earlier ones. */
  static of(ids: readonly Id[], onReplaced: (doc: number) => void): IdTable {
    const texts = ids.map(String);
    const codePoints = alphabetOf(texts);
    const numeric = emptyBits(ids.length);
    const slots = new Int32Array(2 ** Math.ceil(Math.log2(1.5 * ids.length + 1)));
    for (let doc = 0; doc < ids.length; doc++) {
      const id = ids[doc];
      if (typeof id === "number") setBit(numeric, doc);
      let slot = hashOf(texts[doc]) & (slots.length - 1);
      while (slots[slot] !== 0 && ids[slots[slot] - 1] !== id) slot = (slot + 1) & (slots.length - 1);
      if (slots[slot] !== 0) onReplaced(slots[slot] - 1);
      slots[slot] = doc + 1;
    }
    return new IdTable({ ...buildSpellings(texts, codePoints), codePoints, numeric, slots });
  }

  idOf(doc: number): Id {
    const text = this.#spell(doc);
    return hasBit(this.arrays.numeric, doc) ? Number(text) : text;
  }

  /** The last document with `id`, or -1. O(length of the id). */
  docOf(id: Id): number {
    const { slots } = this.arrays;
    const hash = hashOf(String(id));
    for (let probes = 0; probes < slots.length; probes++) {
      const doc = slots[(hash + probes) & (slots.length - 1)] - 1;
      if (doc < 0 || this.idOf(doc) === id) return doc;
    }
    return -1;
  }
}

/** FNV-1a over UTF-16 units, with its high bits folded down. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash ^ (hash >>> 16);
}

function alphabetOf(texts: readonly string[]): Int32Array {
  const codePoints = new Set<number>();
  // Most ids are ASCII, and an array is much quicker to ask than a set.
  const isNoted = new Uint8Array(0x80);
  for (const text of texts) {
    for (let i = 0; i < text.length; i++) {
      const codePoint = text.codePointAt(i) as number;
      if (codePoint < isNoted.length && isNoted[codePoint]) continue;
      if (codePoint < isNoted.length) isNoted[codePoint] = 1;
      codePoints.add(codePoint);
    }
  }
  return Int32Array.from(codePoints).sort();
}
