import { sortFew } from "@termata/automaton/support";
import { type DocSet, NO_DOCS } from "./doc-set.js";
import { RareTerms } from "./rare-terms.js";
import { ScoreSum, type Summand } from "./score-sum.js";
import type { Contest, Evidence, Scorer, Subject } from "./scorer.js";
import { intersect, listedIfFew, Union, unite } from "./set-algebra.js";
import { Tally } from "./tally.js";
import { TermScorer } from "./term-scorer.js";
import type { Workspace } from "./workspace.js";

/** Up to this many clauses are asked about each document. With more, bounds prune too little to pay for that. */
const FEW_CLAUSES = 10;
/** A clause this many times as large as the documents in question looks only at those. */
const NARROWED_RATIO = 8;

/** The documents that match `minimum` of `clauses`, or `undefined` if none can. */
export function disjunction(clauses: readonly Scorer[], minimum: number, space: Workspace): Scorer | undefined {
  if (clauses.length < minimum) return undefined;
  return clauses.length === 1 ? clauses[0] : new Disjunction(clauses, minimum, space);
}

/** What the score of `clause` is the sum of. */
export function summandsOf(clause: Scorer): readonly Summand[] {
  const scores = clause instanceof Disjunction ? clause.ranker : clause;
  return scores instanceof ScoreSum ? scores.clauses : [scores];
}

/** The matches of `clause`, if it is a disjunction that can list them cheaply. Further clauses narrow a list fastest. */
export function listedMatches(clause: Scorer, among: DocSet | undefined): DocSet | undefined {
  return clause instanceof Disjunction ? clause.listed(among) : undefined;
}

class Disjunction implements Scorer {
  readonly cost: number = 0;
  readonly #given: readonly Scorer[];
  /** Those, with each plain disjunction among them opened up: the terms without bit sets, and the others, largest first. */
  readonly #rareTerms: TermScorer[] = [];
  readonly #others: Scorer[] = [];
  readonly #minimum: number;
  readonly #space: Workspace;
  /** Whether all its matches have been asked for, so that reading every posting again takes no longer than that did. */
  #isReadWhole = false;
  #joined: RareTerms | undefined;
  #prepared: Summand | undefined;

  constructor(clauses: readonly Scorer[], minimum: number, space: Workspace) {
    this.#given = clauses;
    this.#minimum = minimum;
    this.#space = space;
    for (const clause of clauses) {
      this.cost += clause.cost;
      if (clause instanceof Disjunction && minimum === 1 && clause.#minimum === 1) {
        for (const inner of clause.#rareTerms) this.#rareTerms.push(inner);
        for (const inner of clause.#others) this.#others.push(inner);
      } else if (clause instanceof TermScorer && !clause.term.isCommon) {
        this.#rareTerms.push(clause);
      } else {
        this.#others.push(clause);
      }
    }
    space.meter.spend(this.#rareTerms.length + this.#others.length);
    sortFew(this.#others, (a, b) => a.cost > b.cost);
  }

  get maxScore(): number {
    return this.ranker.maxScore;
  }

  matches(among: DocSet | undefined): DocSet {
    const space = this.#space;
    if (this.#minimum > 1) return intersect((this.ranker as Tally).documents(), among, space);
    this.#isReadWhole ||= !among;
    if (!among && this.#others.length === 0) return this.#rareSum().documents();
    const listed = among && this.listed(among);
    if (listed) return listed;
    const narrows = ({ cost }: Scorer): boolean => among !== undefined && NARROWED_RATIO * among.size < cost;
    const union = new Union(space, true);
    for (const clause of this.#others) union.add(clause.matches(narrows(clause) ? among : undefined));
    for (const clause of this.#rareTerms) {
      if (narrows(clause)) union.add(clause.matches(among));
      else union.addPostings(clause.term.postings.docs, clause.term.start, clause.term.end);
    }
    return among ? intersect(listedIfFew(union.finish(), space), among, space) : union.finish();
  }

  /** Its matches, if they are so few that merging the clauses' lists takes less than a pass over a bit set. */
  listed(among: DocSet | undefined): DocSet | undefined {
    const space = this.#space;
    const count = this.#others.length + this.#rareTerms.length;
    const most = Math.min(this.cost, count * (among?.size ?? Infinity));
    if (this.#minimum > 1 || (count - 1) * most > space.words) return undefined;
    let all = NO_DOCS;
    for (const clause of this.#others) all = unite(all, clause.matches(among), space);
    for (const clause of this.#rareTerms) all = unite(all, clause.matches(among), space);
    return all;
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

  #rareSum(): RareTerms {
    this.#joined ??= new RareTerms(this.#rareTerms, this.#space);
    return this.#joined;
  }

  /** Of many clauses, only the commonest terms stay apart. Counting reads all of the others anyway. */
  #prepare(): Summand {
    const rareTerms = this.#rareTerms;
    const others = this.#others;
    const space = this.#space;
    if (this.#minimum > 1) return new Tally([...others, ...rareTerms], this.#minimum, space);
    const areFew = rareTerms.length + others.length <= FEW_CLAUSES;
    const isJoined = this.#isReadWhole && rareTerms.length > 1 && (others.length === 0 || !areFew);
    const joined = isJoined && this.#rareSum().sharesLittle ? [this.#rareSum()] : [];
    if (joined.length > 0 && others.length === 0) return joined[0];
    const clauses = joined.length > 0 ? others : [...others, ...rareTerms];
    if (clauses.length <= FEW_CLAUSES) return new ScoreSum([], [...joined, ...clauses], space);
    const apart: Scorer[] = others.filter((clause) => clause instanceof TermScorer).slice(0, FEW_CLAUSES - 1);
    const tallied = clauses.filter((clause) => !apart.includes(clause));
    return new ScoreSum([], [...joined, new Tally(tallied, 1, space), ...apart], space);
  }
}
