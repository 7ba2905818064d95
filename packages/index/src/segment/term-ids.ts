import { IntList, SequenceTable } from "@termata/automaton/support";
import { pushCodePoints, type Spellings } from "@termata/terms/internal";
import { lowerCase } from "../analysis/normalize.js";
import type { Tokenizer } from "../analysis/tokenizer.js";

/** Numbers the terms of a field as they come. Making and hashing a string for each token would be most of indexing. */
export class TermIds {
  readonly #terms = new SequenceTable();
  /** The code points of the term that is being looked up. */
  readonly #term = new IntList();
  /**
   * A shortcut for the tokenizer's plain words, which takes one read from memory. Open addressing, four integers to a
   * slot: a word's `head`, its `tail`, its id, and one unused.
   */
  #plainWords = new Int32Array(16);
  #plainWordCount = 0;

  get size(): number {
    return this.#terms.size;
  }

  get letterCount(): number {
    return this.#terms.items.length;
  }

  /** The terms by id, as code points. */
  get spellings(): Spellings {
    return { starts: this.#terms.starts.view(), letters: this.#terms.items.view() };
  }

  idOf(text: string): number {
    const term = this.#term;
    term.length = 0;
    pushCodePoints(text, term);
    return this.#terms.intern(term.values, 0, term.length);
  }

  /** The id of the standard analyzer's term for the current token of `text`. */
  idOfToken({ head, tail, start, end }: Tokenizer, text: string): number {
    if (head === 0) return this.#idOfLowerCase(text, start, end);
    const slot = this.#slotOf(head, tail);
    if (this.#plainWords[slot] !== 0) return this.#plainWords[slot + 2];
    const id = this.#idOfLowerCase(text, start, end);
    this.#store(head, tail, id);
    if (6 * ++this.#plainWordCount >= this.#plainWords.length) this.#grow();
    return id;
  }

  #idOfLowerCase(text: string, start: number, end: number): number {
    this.#term.length = 0;
    this.#term.reserve(end - start);
    const { values } = this.#term;
    for (let at = start; at < end; at++) {
      const unit = text.charCodeAt(at);
      if (unit >= 0x80) return this.idOf(lowerCase(text.slice(start, end)));
      values[at - start] = unit >= 0x41 && unit <= 0x5a ? unit | 0x20 : unit;
    }
    return this.#terms.intern(values, 0, end - start);
  }

  #grow(): void {
    const old = this.#plainWords;
    this.#plainWords = new Int32Array(2 * old.length);
    for (let at = 0; at < old.length; at += 4) if (old[at] !== 0) this.#store(old[at], old[at + 1], old[at + 2]);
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
