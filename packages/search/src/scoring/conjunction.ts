import { sortFew } from "@termata/automaton/support";
import { listedMatches, summandsOf } from "./disjunction.js";
import type { DocSet } from "./doc-set.js";
import { ScoreSum, type Summand } from "./score-sum.js";
import { type Contest, type Evidence, NO_MATCH, type Scorer, type Subject } from "./scorer.js";
import { listedIfFew, withoutPart } from "./set-algebra.js";
import type { Workspace } from "./workspace.js";

const NONE: readonly Scorer[] = [];

/** The clauses of a conjunction. There is at least one that is `required` or a `filter`. */
interface ConjunctionClauses {
  readonly required: readonly Scorer[];
  /** Required too, but they neither score nor highlight. */
  readonly filters?: readonly Scorer[];
  /** Adds its score where it matches. */
  readonly optional?: Scorer | undefined;
  readonly prohibited?: readonly Scorer[];
}

/** The documents that match all the required clauses and none of the prohibited ones. */
export function conjunction(clauses: ConjunctionClauses, space: Workspace): Scorer {
  const { required, filters, optional, prohibited } = clauses;
  const isOneClause = required.length === 1 && !filters?.length && !optional && !prohibited?.length;
  return isOneClause ? required[0] : new Conjunction(clauses, space);
}

/** The rarest clause gives its documents, and each other clause looks only at those that are left. */
class Conjunction implements Scorer {
  readonly cost: number;
  readonly #clauses: ConjunctionClauses;
  readonly #rarestFirst: readonly Scorer[];
  readonly #space: Workspace;
  #prepared: Summand | undefined;

  constructor(clauses: ConjunctionClauses, space: Workspace) {
    this.#clauses = clauses;
    this.#rarestFirst = sortFew([...clauses.required, ...(clauses.filters ?? NONE)], (a, b) => a.cost < b.cost);
    this.#space = space;
    this.cost = this.#rarestFirst[0].cost;
  }

  get maxScore(): number {
    return this.ranker.maxScore;
  }

  get isLevel(): boolean {
    return this.ranker.isLevel === true;
  }

  matches(among: DocSet | undefined): DocSet {
    const { prohibited = NONE } = this.#clauses;
    const space = this.#space;
    let left = listedMatches(this.#rarestFirst[0], among) ?? this.#rarestFirst[0].matches(among);
    for (let i = 1; i < this.#rarestFirst.length && left.size > 0; i++)
      left = this.#rarestFirst[i].matches(listedIfFew(left, space));
    for (let i = 0; i < prohibited.length && left.size > 0; i++) {
      left = listedIfFew(left, space);
      left = withoutPart(left, prohibited[i].matches(left), space);
    }
    return left;
  }

  scoreOf(doc: number, floor: number): number {
    const { prohibited = NONE } = this.#clauses;
    const score = this.ranker.scoreOf(doc, floor);
    if (score === NO_MATCH || prohibited.length === 0) return score;
    return prohibited.some((clause) => clause.scoreOf(doc, NO_MATCH) !== NO_MATCH) ? NO_MATCH : score;
  }

  propose(contest: Contest, rest: number): void {
    this.ranker.propose(contest, rest);
  }

  explain(subject: Subject): Evidence | undefined {
    const { required, filters = NONE, optional, prohibited = NONE } = this.#clauses;
    const holds = (clause: Scorer): boolean => clause.scoreOf(subject.doc, NO_MATCH) !== NO_MATCH;
    if (!filters.every(holds) || prohibited.some(holds)) return undefined;
    const parts = required.flatMap((clause) => clause.explain(subject) ?? []);
    if (parts.length < required.length) return undefined;
    const extra = optional?.explain(subject);
    if (extra) parts.push(extra);
    return { value: parts.reduce((sum, { value }) => sum + value, 0), description: "the sum of", parts };
  }

  /** Disjunctions are opened up, so that a word's few titles, which score high, do not raise the bound of its many texts. */
  get ranker(): Summand {
    const { optional } = this.#clauses;
    this.#prepared ??=
      this.#rarestFirst.length === 1 && !optional
        ? this.#rarestFirst[0]
        : new ScoreSum(this.#rarestFirst.map(summandsOf), optional ? summandsOf(optional) : [], this.#space);
    return this.#prepared;
  }
}
