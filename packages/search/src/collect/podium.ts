import { Heap } from "@termata/automaton/support";

/** The best `capacity` of the entries that it is given. */
export class Podium<Entry> {
  /** The entry that a newcomer has to beat, once there is no room. */
  last: Entry | undefined;
  readonly #capacity: number;
  readonly #isWorse: (a: Entry, b: Entry) => boolean;
  readonly #entries: Heap<Entry>;

  /** With a `capacity` of 0, nothing may be added. */
  constructor(capacity: number, comesAfter: (a: Entry, b: Entry) => boolean) {
    this.#capacity = capacity;
    this.#isWorse = comesAfter;
    this.#entries = new Heap(comesAfter);
  }

  /** How many more it takes before one has to leave. */
  get room(): number {
    return this.#capacity - this.#entries.size;
  }

  /** O(log capacity). */
  add(entry: Entry): void {
    if (this.last !== undefined) {
      if (!this.#isWorse(this.last, entry)) return;
      this.#entries.pop();
    }
    this.#entries.push(entry);
    if (this.room === 0) this.last = this.#entries.top;
  }

  clear(): void {
    while (this.#entries.size > 0) this.#entries.pop();
    this.last = undefined;
  }

  /** Empties it, and returns the entries, best first. */
  finish(): Entry[] {
    const entries: Entry[] = [];
    while (this.#entries.size > 0) entries.push(this.#entries.pop() as Entry);
    return entries.reverse();
  }
}
