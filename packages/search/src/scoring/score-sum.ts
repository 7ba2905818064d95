import { sortFew } from "@termata/automaton/support";
import { Companions } from "./companions.js";
import { type DocSet, listOf } from "./doc-set.js";
import { type Contest, FEW_MATCHES, NO_MATCH, POSTINGS_A_SCORE, type Ranker } from "./scorer.js";
import { bitsOf, intersect } from "./set-algebra.js";
import { TermScorer } from "./term-scorer.js";
import type { Workspace } from "./workspace.js";

/** What a score is made of, as far as ranking needs to know. */
export interface Summand extends Ranker {
  /** Its documents, where they are at hand. */
  documents?(): DocSet;
  /** Whether it gives all its documents about the same score, and so cannot tell which are the best. */
  readonly isLevel?: boolean;
}

/** Clauses of which a document needs at least one. */
type Requirement = readonly Summand[];

/** Looking a document up in a clause costs about this many steps, and getting here twice that. */
const LOOKUP_STEPS = 4;

/** Those that give the most for the fewest documents first. A large level one would offer them all, so it waits. */
function inOrderOfAsking(clauses: Summand[], totalCost: number): Summand[] {
  const waits = ({ isLevel, cost }: Summand): boolean => isLevel === true && POSTINGS_A_SCORE * cost > totalCost;
  return sortFew(clauses, (a, b) => (waits(a) === waits(b) ? a.maxScore * b.cost > b.maxScore * a.cost : waits(b)));
}

/** Clauses whose scores add up, ranked by MaxScore: the strongest first, and the weak only while they can matter. */
export class ScoreSum implements Summand {
  readonly cost: number = 0;
  readonly maxScore: number = 0;
  /** In the order of asking. */
  readonly clauses: readonly Summand[];
  readonly #required: readonly Requirement[];
  readonly #optional: readonly Summand[];
  /** By clause, the index of its requirement or -1, and whether it is the last that can meet it. */
  readonly #meets: number[];
  readonly #isLastChance: boolean[];
  /** By requirement, the latest document that has met it. */
  readonly #metBy: number[];
  /** By clause, the most that all the later ones add. */
  readonly #rests: number[];
  readonly #space: Workspace;

  /** With nothing `required`, a document needs one of the `optional` clauses. */
  constructor(required: readonly Requirement[], optional: readonly Summand[], space: Workspace) {
    const all: Summand[] = [];
    for (const clauses of required) all.push(...clauses);
    all.push(...optional);
    for (const { cost } of all) this.cost += cost;
    this.clauses = inOrderOfAsking(all, this.cost);
    this.#required = required;
    this.#optional = optional;
    this.#meets = this.clauses.map((clause) => required.findIndex((clauses) => clauses.includes(clause)));
    this.#isLastChance = this.#meets.map((met, i, meets) => met >= 0 && !meets.includes(met, i + 1));
    this.#metBy = required.map(() => -1);
    this.#rests = this.clauses.map(({ maxScore }) => maxScore);
    this.#space = space;
    for (let i = this.clauses.length - 1; i >= 0; i--) {
      this.#rests[i] = this.maxScore;
      this.maxScore += this.clauses[i].maxScore;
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
      const requirement = this.#meets[i];
      if (score !== NO_MATCH && score >= needed) {
        sum += score;
        hasMatched = true;
        if (requirement >= 0) this.#metBy[requirement] = doc;
      } else if (needed > 0 || (this.#isLastChance[i] && this.#metBy[requirement] !== doc)) {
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
    else if (required.length + left.length === 1 && required[0].length === 1) required[0][0].propose(contest, rest);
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
   * The clauses of a requirement have every document between them, so none is asked after those.
   */
  #proposeInTurn(contest: Contest, rest: number): void {
    const bits: Int32Array[] = [];
    for (let i = 0; i < this.clauses.length; i++) {
      const clause = this.clauses[i];
      if (!contest.canWin(clause.maxScore + this.#rests[i] + rest, 0)) return;
      clause.propose(contest, this.#rests[i] + rest, this.#companionsOf(i, bits));
      if (this.#isLastChance[i]) return;
    }
  }

  /** The clauses after the one at `index`, where their bits are worth having. `known` keeps those by clause. */
  #companionsOf(index: number, known: Int32Array[]): Companions | undefined {
    let companions: Companions | undefined;
    for (let i = index + 1; i < this.clauses.length; i++) {
      const clause = this.clauses[i];
      // The matches are known to meet a requirement, so only a common term's bits are worth it there: they are free.
      const isWanted = this.#meets[i] < 0 || (clause instanceof TermScorer && clause.term.isCommon);
      const documents = isWanted ? clause.documents?.() : undefined;
      if (!documents || !(documents.bits || documents.size < POSTINGS_A_SCORE * this.clauses[index].cost)) continue;
      known[i] ??= bitsOf(documents, this.#space);
      companions ??= new Companions();
      companions.add(clause, known[i]);
    }
    return companions;
  }
}
