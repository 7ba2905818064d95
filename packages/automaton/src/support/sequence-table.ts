import { IntList, scratchInts } from "./ints.js";

/** Numbers distinct sequences of integers from 0, in the order they are first seen. */
export class SequenceTable {
  /** Sequence `id` is `items[starts[id] … starts[id + 1])`. */
  readonly items: IntList = new IntList(64);
  readonly starts: IntList = new IntList(32);
  /** Open addressing, as pairs of a hash and the id plus one. */
  #slots = scratchInts(2 * 32);

  constructor() {
    this.starts.push(0);
  }

  get size(): number {
    return this.starts.length - 1;
  }

  /** The id of `values[from … to)`, which is the former `size` if the sequence is new. O(length). */
  intern(values: Int32Array, from: number, to: number): number {
    let hash = to - from;
    for (let i = from; i < to; i++) {
      hash = Math.imul(hash ^ values[i], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    const slots = this.#slots;
    const mask = slots.length - 2;
    let slot = hash & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] === hash && this.#holds(slots[slot + 1] - 1, values, from, to)) return slots[slot + 1] - 1;
    }
    const { items } = this;
    items.reserve(to - from);
    for (let i = from; i < to; i++) items.values[items.length++] = values[i];
    this.starts.push(items.length);
    slots[slot] = hash;
    slots[slot + 1] = this.size;
    if (4 * this.size > slots.length) this.#grow();
    return this.size - 1;
  }

  #holds(id: number, values: Int32Array, from: number, to: number): boolean {
    const start = this.starts.values[id];
    if (this.starts.values[id + 1] - start !== to - from) return false;
    const items = this.items.values;
    for (let i = from; i < to; i++) if (items[start + i - from] !== values[i]) return false;
    return true;
  }

  #grow(): void {
    const old = this.#slots;
    const slots = scratchInts(2 * old.length);
    const mask = slots.length - 2;
    for (let i = 0; i < old.length; i += 2) {
      if (old[i + 1] === 0) continue;
      let slot = old[i] & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[i];
      slots[slot + 1] = old[i + 1];
    }
    this.#slots = slots;
  }
}
