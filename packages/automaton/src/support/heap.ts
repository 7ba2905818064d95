/** A binary heap. Its top is the item that `comesFirst` puts before all others. */
export class Heap<T> {
  readonly #items: T[] = [];
  readonly #comesFirst: (a: T, b: T) => boolean;

  constructor(comesFirst: (a: T, b: T) => boolean) {
    this.#comesFirst = comesFirst;
  }

  get size(): number {
    return this.#items.length;
  }

  get top(): T | undefined {
    return this.#items[0];
  }

  /** The items, in no order. */
  get items(): readonly T[] {
    return this.#items;
  }

  /** O(log n). */
  push(item: T): void {
    const items = this.#items;
    let at = items.length;
    for (; at > 0 && this.#comesFirst(item, items[(at - 1) >> 1]); at = (at - 1) >> 1) items[at] = items[(at - 1) >> 1];
    items[at] = item;
  }

  /** Removes and returns the top. O(log n). */
  pop(): T | undefined {
    const items = this.#items;
    const top = items[0];
    const last = items.pop() as T;
    if (items.length === 0) return top;
    let at = 0;
    for (let child = 1; child < items.length; at = child, child = 2 * at + 1) {
      if (child + 1 < items.length && this.#comesFirst(items[child + 1], items[child])) child++;
      if (!this.#comesFirst(items[child], last)) break;
      items[at] = items[child];
    }
    items[at] = last;
    return top;
  }
}
