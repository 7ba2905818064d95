import { hasBit } from "@termata/index/internal";

/** A clause that may add to a document's score. */
interface Companion {
  readonly maxScore: number;
  scoreOf(doc: number, floor: number): number;
}

/** Some of the clauses that the `rest` of a score comes from, which tell how much of it a document falls short by. */
export class Companions {
  readonly #clauses: Companion[] = [];
  readonly #bits: Int32Array[] = [];
  readonly #maxScores: number[] = [];

  /** `bits` are the documents that `clause` matches. */
  add(clause: Companion, bits: Int32Array): void {
    this.#clauses.push(clause);
    this.#bits.push(bits);
    this.#maxScores.push(clause.maxScore);
  }

  /** The most that those which lack `doc` would have added. It takes a bit test for each, and no branch. */
  lackedBy(doc: number): number {
    const bits = this.#bits;
    let lacked = 0;
    for (let i = 0; i < bits.length; i++) lacked += this.#maxScores[i] * ((~bits[i][doc >>> 5] >>> doc) & 1);
    return lacked;
  }

  /** Whether those which have `doc` fall short of their best scores by no more than `slack` together. */
  canGive(doc: number, slack: number): boolean {
    const bits = this.#bits;
    let left = slack;
    for (let i = 0; i < bits.length && left >= 0 && left < Infinity; i++)
      if (hasBit(bits[i], doc)) left -= this.#maxScores[i] - this.#clauses[i].scoreOf(doc, -Infinity);
    return left >= 0;
  }
}
