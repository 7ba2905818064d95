import type { Meter } from "./meter.js";
import { type Contest, NO_MATCH, type Scorer } from "./scorer.js";

/** What a score is made of, as far as ranking needs to know. */
export type Summand = Pick<Scorer, "maxScore" | "scoreOf" | "propose">;

/** Looking a document up in a clause costs about this many steps. */
const LOOKUP_STEPS = 4;

/** Clauses whose scores add up, ranked by MaxScore: the strongest first, and the weak only while they can matter. */
export class ScoreSum implements Summand {
  readonly maxScore: number = 0;
  readonly #clauses: Summand[];
  readonly #isRequired: boolean[];
  /** By clause, the most that all the later ones add. */
  readonly #rests: number[];
  readonly #meter: Meter;

  /** With no `required` clause, a document needs one of the `optional` ones. */
  constructor(required: readonly Summand[], optional: readonly Summand[], meter: Meter) {
    this.#clauses = [...required, ...optional].sort((a, b) => b.maxScore - a.maxScore);
    this.#isRequired = this.#clauses.map((clause) => required.includes(clause));
    this.#rests = this.#clauses.map(() => 0);
    this.#meter = meter;
    for (let i = this.#clauses.length - 1; i >= 0; i--) {
      this.#rests[i] = this.maxScore;
      this.maxScore += this.#clauses[i].maxScore;
    }
  }

  scoreOf(doc: number, floor: number): number {
    const clauses = this.#clauses;
    this.#meter.spend(LOOKUP_STEPS * clauses.length);
    let sum = 0;
    let hasMatched = false;
    for (let i = 0; i < clauses.length; i++) {
      // Below this the sum is below the floor, whether the clause counts or not.
      const needed = floor - sum - this.#rests[i];
      const score = clauses[i].scoreOf(doc, needed);
      if (score !== NO_MATCH && score >= needed) {
        sum += score;
        hasMatched = true;
      } else if (needed > 0 || this.#isRequired[i]) {
        return NO_MATCH;
      }
    }
    return hasMatched ? sum : NO_MATCH;
  }

  /**
   * Each clause answers for the documents that no earlier one has, which gain only from the later ones.
   * A required clause has every document, so it is the last to be asked.
   */
  propose(contest: Contest, rest: number): void {
    for (let i = 0; i < this.#clauses.length; i++) {
      const clause = this.#clauses[i];
      if (!contest.canWin(clause.maxScore + this.#rests[i] + rest, 0)) return;
      clause.propose(contest, this.#rests[i] + rest);
      if (this.#isRequired[i]) return;
    }
  }
}
