import { compareCodePoints } from "@termata/automaton/support";
import { lowerCase } from "../analysis/normalize.js";
import type { Tokenizer } from "../analysis/tokenizer.js";

/**
 * Numbers the terms of a field as they come. A plain word from the tokenizer is looked up by its two integers, with no
 * string made or hashed, which would be most of the work of indexing. So one term can get two ids, one by each way in.
 */
export class TermIds {
  /** By id. */
  readonly terms: string[] = [];
  readonly #byText = new Map<string, number>();
  /** Open addressing, four integers to a slot: a word's `head`, its `tail`, its id, and one unused. */
  #plainWords = new Int32Array(16);

  idOf(term: string): number {
    let id = this.#byText.get(term);
    if (id === undefined) {
      id = this.terms.push(term) - 1;
      this.#byText.set(term, id);
    }
    return id;
  }

  /** The id of the standard analyzer's term for the current token of `text`. */
  idOfToken({ head, tail, start, end }: Tokenizer, text: string): number {
    if (head === 0) return this.idOf(lowerCase(text.slice(start, end)));
    const slot = this.#slotOf(head, tail);
    if (this.#plainWords[slot] !== 0) return this.#plainWords[slot + 2];
    const id = this.terms.push(text.slice(start, end).toLowerCase()) - 1;
    this.#store(head, tail, id);
    const old = this.#plainWords;
    if (6 * id < old.length) return id;
    this.#plainWords = new Int32Array(2 * old.length);
    for (let at = 0; at < old.length; at += 4) if (old[at] !== 0) this.#store(old[at], old[at + 1], old[at + 2]);
    return id;
  }

  /** The distinct terms in order, and for each id the ordinal of its term. */
  sort(): { terms: string[]; ordinals: Int32Array } {
    const byId = this.terms;
    // Sorting by the first four characters, packed into a number beside the id, leaves few strings to compare.
    const keys = new Float64Array(byId.length);
    for (let id = 0; id < byId.length; id++) {
      let key = 0;
      for (let i = 0; i < 4 && i < byId[id].length; i++) key |= Math.min(byId[id].charCodeAt(i), 0x7f) << (21 - 7 * i);
      keys[id] = key * 2 ** 25 + id;
    }
    keys.sort();
    const terms: string[] = [];
    const ordinals = new Int32Array(byId.length);
    for (const id of byId.map((_, i) => keys[i] & (2 ** 25 - 1)).sort((a, b) => compareCodePoints(byId[a], byId[b]))) {
      if (byId[id] !== terms.at(-1)) terms.push(byId[id]);
      ordinals[id] = terms.length - 1;
    }
    return { terms, ordinals };
  }

  #store(head: number, tail: number, id: number): void {
    const slot = this.#slotOf(head, tail);
    this.#plainWords[slot] = head;
    this.#plainWords[slot + 1] = tail;
    this.#plainWords[slot + 2] = id;
  }

  /** The slot that holds a word, or the empty one where it belongs. */
  #slotOf(head: number, tail: number): number {
    const slots = this.#plainWords;
    const hash = Math.imul(head ^ Math.imul(tail, 0x85ebca6b), 0x9e3779b1);
    let slot = (hash ^ (hash >>> 14)) & (slots.length - 4);
    while (slots[slot] !== 0 && (slots[slot] !== head || slots[slot + 1] !== tail))
      slot = (slot + 4) & (slots.length - 4);
    return slot;
  }
}
