import {
  flatSpeller,
  inSlices,
  type LetteredWords,
  type Speller,
  type Spellings,
  type Steps,
  spells,
} from "@termata/terms/internal";
import type { Id } from "../schema/prepare.js";
import { hasBit, setBit } from "./bit-set.js";

/** The arrays of an `IdTable`. */
interface IdArrays extends LetteredWords {
  /** The documents whose id is a number. */
  readonly numeric: Int32Array;
  /** A hash table with linear probing, of documents plus one. Its length is a power of two. */
  readonly slots: Int32Array;
}

/** An id, ready to be looked up in any number of tables. */
interface IdKey {
  readonly text: string;
  readonly isNumber: boolean;
  readonly hash: number;
}

/** O(length of the id). */
export function keyOf(id: Id): IdKey {
  const text = String(id);
  return { text, isNumber: typeof id === "number", hash: hashOf(text) };
}

/** The ids of a segment's documents, both ways. It is all arrays, so a saved one needs no rebuilding. */
export class IdTable {
  readonly arrays: IdArrays;
  readonly #spell: Speller;

  constructor({ starts, letters, codePoints, numeric, slots }: IdArrays) {
    this.arrays = { starts, letters, codePoints, numeric, slots };
    this.#spell = flatSpeller(this.arrays, codePoints);
  }

  idOf(doc: number): Id {
    const text = this.#spell(doc);
    return hasBit(this.arrays.numeric, doc) ? Number(text) : text;
  }

  /** The last document with the id, or -1. O(its length). */
  docOf({ text, isNumber, hash }: IdKey): number {
    const { slots, numeric } = this.arrays;
    for (let probes = 0; probes < slots.length; probes++) {
      const doc = slots[(hash + probes) & (slots.length - 1)] - 1;
      if (doc < 0 || (spells(this.arrays, doc, text) && hasBit(numeric, doc) === isNumber)) return doc;
    }
    return -1;
  }
}

/** The table of `ids`. A repeated id finds its last document, and the earlier ones join `replaced`. */
export function* buildIdTable(ids: LetteredWords, numeric: Int32Array, replaced?: Int32Array): Steps<IdTable> {
  const size = ids.starts.length - 1;
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(1.5 * size + 1)));
  const hashes = new Int32Array(size);
  yield* inSlices(size, 30 + (3 * ids.letters.length) / size, (from, to) => {
    for (let doc = from; doc < to; doc++) {
      hashes[doc] = hashOfSpelling(ids, doc);
      let slot = hashes[doc] & (slots.length - 1);
      for (; slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
        const other = slots[slot] - 1;
        if (hashes[other] !== hashes[doc] || !areSame(ids, numeric, doc, other)) continue;
        if (replaced) setBit(replaced, other);
        break;
      }
      slots[slot] = doc + 1;
    }
  });
  return new IdTable({ ...ids, numeric, slots });
}

function areSame({ starts, letters }: Spellings, numeric: Int32Array, doc: number, other: number): boolean {
  const length = starts[doc + 1] - starts[doc];
  if (length !== starts[other + 1] - starts[other] || hasBit(numeric, doc) !== hasBit(numeric, other)) return false;
  for (let i = 0; i < length; i++) if (letters[starts[doc] + i] !== letters[starts[other] + i]) return false;
  return true;
}

const FNV_BASIS = 0x811c9dc5 | 0;
const FNV_PRIME = 0x01000193;

/** FNV-1a over UTF-16 units, with its high bits folded down. */
function hashOf(text: string): number {
  let hash = FNV_BASIS;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), FNV_PRIME);
  return hash ^ (hash >>> 16);
}

/** `hashOf` the id of `doc` as text, which it does not make. */
function hashOfSpelling({ starts, letters, codePoints }: LetteredWords, doc: number): number {
  let hash = FNV_BASIS;
  for (let at = starts[doc], end = starts[doc + 1]; at < end; at++) {
    const codePoint = codePoints[letters[at]];
    const isPair = codePoint > 0xffff;
    if (isPair) hash = Math.imul(hash ^ (0xd7c0 + (codePoint >>> 10)), FNV_PRIME);
    hash = Math.imul(hash ^ (isPair ? 0xdc00 | (codePoint & 0x3ff) : codePoint), FNV_PRIME);
  }
  return hash ^ (hash >>> 16);
}
