/** The seed of every random test and workload. Set `TERMATA_SEED` to try another. */
export const SEED: number = Number(process.env.TERMATA_SEED ?? 1);

/** A small seeded generator: any seed gives the same numbers on every machine. */
export class Random {
  #state: number;

  constructor(seed: number = SEED) {
    this.#state = seed >>> 0;
  }

  /** A number in `[0, 1)`. */
  fraction(): number {
    this.#state = (Math.imul(this.#state, 1664525) + 1013904223) >>> 0;
    return this.#state / 2 ** 32;
  }

  /** An integer in `[0, bound)`. */
  below(bound: number): number {
    return Math.floor(this.fraction() * bound);
  }

  pick<T>(items: ArrayLike<T>): T {
    return items[this.below(items.length)];
  }

  /** From `min` to `max` picks, joined. */
  text(pieces: ArrayLike<string>, min: number, max: number): string {
    return Array.from({ length: min + this.below(max - min + 1) }, () => this.pick(pieces)).join("");
  }
}
