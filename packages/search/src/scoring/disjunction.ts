import type { DocSet } from "./doc-set.js";
import { ScoreSum, type Summand, sortFew } from "./score-sum.js";
import type { Contest, Evidence, Scorer, Subject } from "./scorer.js";
import { intersect, Union } from "./set-algebra.js";
import { addMatches, Tally } from "./tally.js";
import { TermScorer } from "./term-scorer.js";
import type { Workspace } from "./workspace.js";

/** Up to this many clauses are asked about each document. With more, bounds prune too little to pay for that. */
const FEW_CLAUSES = 10;
/** A clause this many times as large as the documents in question looks only at those. */
const NARROWED_RATIO = 8;

/** The documents that match `minimum` of `clauses`, or `undefined` if none can. */
export function disjunction(
  clauses: readonly (Scorer | undefined)[],
  minimum: number,
  space: Workspace,
): Scorer | undefined {
  const present = clauses.filter((clause) => clause !== undefined);
  if (present.length < minimum) return undefined;
  return present.length === 1 ? present[0] : new Disjunction(present, minimum, space);
}

/** What the score of `clause` is the sum of. */
export function summandsOf(clause: Scorer): readonly Summand[] {
  const scores = clause instanceof Disjunction ? clause.ranker : clause;
  return scores instanceof ScoreSum ? scores.clauses : [scores];
}

class Disjunction implements Scorer {
  readonly cost: number = 0;
  readonly #given: readonly Scorer[];
  /** Those, with each plain disjunction among them opened up, the largest first. */
  readonly #clauses: Scorer[] = [];
  readonly #minimum: number;
  readonly #space: Workspace;
  #prepared: Summand | undefined;

  constructor(clauses: readonly Scorer[], minimum: number, space: Workspace) {
    this.#given = clauses;
    this.#minimum = minimum;
    this.#space = space;
    for (const clause of clauses) {
      this.cost += clause.cost;
      const opens = clause instanceof Disjunction && minimum === 1 && clause.#minimum === 1;
      if (opens) for (const inner of clause.#clauses) this.#clauses.push(inner);
      else this.#clauses.push(clause);
    }
    space.meter.spend(this.#clauses.length);
    sortFew(this.#clauses, (a, b) => a.cost > b.cost);
  }

  get maxScore(): number {
    return this.ranker.maxScore;
  }

  matches(among: DocSet | undefined): DocSet {
    const space = this.#space;
    if (this.#minimum > 1) return intersect((this.ranker as Tally).matches(), among, space);
    const union = new Union(space);
    for (const clause of this.#clauses)
      addMatches(union, clause, among && NARROWED_RATIO * among.size < clause.cost ? among : undefined);
    return intersect(union.finish(), among, space);
  }

  scoreOf(doc: number, floor: number): number {
    return this.ranker.scoreOf(doc, floor);
  }

  propose(contest: Contest, rest: number): void {
    this.ranker.propose(contest, rest);
  }

  explain(subject: Subject): Evidence | undefined {
    const parts = this.#given.flatMap((clause) => clause.explain(subject) ?? []);
    if (parts.length < this.#minimum) return undefined;
    const value = parts.reduce((total, { value }) => total + value, 0);
    return { value, description: "the sum of", parts };
  }

  get ranker(): Summand {
    this.#prepared ??= this.#prepare();
    return this.#prepared;
  }

  /** Of many clauses, only the commonest terms stay apart. Counting reads all of the others anyway. */
  #prepare(): Summand {
    const clauses = this.#clauses;
    const space = this.#space;
    if (this.#minimum > 1) return new Tally(clauses, this.#minimum, space);
    if (clauses.length <= FEW_CLAUSES) return new ScoreSum([], clauses, space);
    const apart: Scorer[] = clauses
      .filter((clause) => clause instanceof TermScorer && clause.term.isCommon)
      .slice(0, FEW_CLAUSES - 1);
    const others = clauses.filter((clause) => !apart.includes(clause));
    return new ScoreSum([], [new Tally(others, 1, space), ...apart], space);
  }
}
