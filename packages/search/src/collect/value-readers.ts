import { type Column, columnOf, numbersOf, type Postings } from "@termata/index/internal";

const GREATEST_FLOAT = 3.4028234663852886e38;

/** Where each document of a segment stands by one field, as an integer: the lower, the earlier. */
export class Ranks {
  readonly postings: Postings;
  /** The rank of the documents that have no value. */
  readonly missing: number;
  readonly #column: Column;
  readonly #isDescending: boolean;

  constructor(postings: Postings, isDescending: boolean) {
    this.postings = postings;
    this.missing = postings.dictionary.size;
    this.#column = columnOf(postings);
    this.#isDescending = isDescending;
  }

  /** O(1). Of several values, the one that comes first counts. */
  of(doc: number): number {
    const { ordinals, starts } = this.#column;
    if (starts && starts[doc] === starts[doc + 1]) return this.missing;
    const ordinal = ordinals[starts ? (this.#isDescending ? starts[doc + 1] - 1 : starts[doc]) : doc];
    return ordinal === this.missing ? ordinal : this.ordinalAt(ordinal);
  }

  /** The ordinal of the value with this rank, and the other way round. */
  ordinalAt(rank: number): number {
    return this.#isDescending ? this.missing - 1 - rank : rank;
  }

  /** The term that `doc` is ranked by, if it has any. */
  termOf(doc: number): string | undefined {
    const rank = this.of(doc);
    return rank === this.missing ? undefined : this.postings.dictionary.termAt(this.ordinalAt(rank));
  }
}

/** What a number field multiplies the score of each document of a segment by. */
export class Factors {
  readonly #greatestFirst: Ranks;
  readonly #numbers: Float64Array;

  constructor(postings: Postings) {
    this.#greatestFirst = new Ranks(postings, true);
    this.#numbers = numbersOf(postings);
  }

  /** O(1). */
  of(doc: number): number {
    const ranks = this.#greatestFirst;
    const rank = ranks.of(doc);
    return rank === ranks.missing ? 1 : this.#numbers[ranks.ordinalAt(rank)];
  }
}

/** A hit's score: `score` times `factor`, as a finite 32-bit float. */
export function multiplied(score: number, factor: number): number {
  return Math.fround(Math.max(-GREATEST_FLOAT, Math.min(Math.fround(score) * factor, GREATEST_FLOAT))) + 0;
}
