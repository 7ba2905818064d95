import { sortFew } from "@termata/automaton/support";
import { Companions } from "./companions.js";
import { type DocSet, listOf } from "./doc-set.js";
import { type Contest, FEW_MATCHES, NO_MATCH, POSTINGS_A_SCORE, type Ranker } from "./scorer.js";
import { bitsOf, intersect } from "./set-algebra.js";
import type { Workspace } from "./workspace.js";

/** What a score is made of, as far as ranking needs to know. */
export interface Summand extends Ranker {
  /** Its documents, where they are at hand. */
  documents?(): DocSet;
}

/** Looking a document up in a clause costs about this many steps, and getting here twice that. */
const LOOKUP_STEPS = 4;

/** Clauses whose scores add up, ranked by MaxScore: the strongest first, and the weak only while they can matter. */
export class ScoreSum implements Summand {
  readonly cost: number = 0;
  readonly maxScore: number = 0;
  /** Those that give the most for the fewest documents come first. */
  readonly clauses: readonly Summand[];
  readonly #required: readonly Summand[];
  readonly #optional: readonly Summand[];
  readonly #isRequired: boolean[];
  /** By clause, the most that all the later ones add. */
  readonly #rests: number[];
  readonly #space: Workspace;

  /** With no `required` clause, a document needs one of the `optional` ones. */
  constructor(required: readonly Summand[], optional: readonly Summand[], space: Workspace) {
    this.clauses = sortFew([...required, ...optional], (a, b) => a.maxScore * b.cost > b.maxScore * a.cost);
    this.#required = required;
    this.#optional = optional;
    this.#isRequired = this.clauses.map((clause) => required.includes(clause));
    this.#rests = this.clauses.map(({ maxScore }) => maxScore);
    this.#space = space;
    for (let i = this.clauses.length - 1; i >= 0; i--) {
      this.#rests[i] = this.maxScore;
      this.maxScore += this.clauses[i].maxScore;
      this.cost += this.clauses[i].cost;
    }
  }

  scoreOf(doc: number, floor: number): number {
    const { clauses } = this;
    this.#space.meter.spend(LOOKUP_STEPS * (clauses.length + 2));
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

  /** Beside a required clause, an optional one often has so few of the matches that they are best all scored first. */
  propose(contest: Contest, rest: number): void {
    if (!contest.canWin(this.maxScore + rest, 0)) return;
    const required = this.#required;
    const left =
      required.length > 0 ? this.#optional.filter((clause) => !this.#offerIfFew(clause, contest)) : this.#optional;
    if (left.length === this.#optional.length) this.#proposeInTurn(contest, rest);
    else if (required.length + left.length === 1) required[0].propose(contest, rest);
    else new ScoreSum(required, left, this.#space).#proposeInTurn(contest, rest);
  }

  /** Says whether it has offered all the documents of `clause`, which then adds nothing to any other. */
  #offerIfFew(clause: Summand, contest: Contest): boolean {
    const documents = clause.cost < POSTINGS_A_SCORE * contest.matches.size ? clause.documents?.() : undefined;
    if (!documents || documents.bits) return false;
    const shared = intersect(documents, contest.matches, this.#space);
    if (shared.size > FEW_MATCHES + documents.size / POSTINGS_A_SCORE) return false;
    for (const doc of listOf(shared, this.#space)) contest.offer(doc);
    return true;
  }

  /**
   * Each clause answers for the documents that no earlier one has, which gain only from the later ones.
   * A required clause has every document, so it is the last to be asked.
   */
  #proposeInTurn(contest: Contest, rest: number): void {
    const bits: Int32Array[] = [];
    for (let i = 0; i < this.clauses.length; i++) {
      const clause = this.clauses[i];
      if (!contest.canWin(clause.maxScore + this.#rests[i] + rest, 0)) return;
      clause.propose(contest, this.#rests[i] + rest, this.#companionsOf(i, bits));
      if (this.#isRequired[i]) return;
    }
  }

  /** The optional clauses after the one at `index`, where their bits are worth having. `known` keeps those by clause. */
  #companionsOf(index: number, known: Int32Array[]): Companions | undefined {
    let companions: Companions | undefined;
    for (let i = index + 1; i < this.clauses.length; i++) {
      const documents = this.#isRequired[i] ? undefined : this.clauses[i].documents?.();
      if (!documents || !(documents.bits || documents.size < POSTINGS_A_SCORE * this.clauses[index].cost)) continue;
      known[i] ??= bitsOf(documents, this.#space);
      companions ??= new Companions();
      companions.add(this.clauses[i], known[i]);
    }
    return companions;
  }
}
