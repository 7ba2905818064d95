import { allDocs, type DocSet } from "./doc-set.js";
import { type Contest, type Evidence, NO_MATCH, type Scorer, type Subject } from "./scorer.js";
import type { Workspace } from "./workspace.js";

/** A scorer that gives all its documents one score. */
export abstract class FlatScorer implements Scorer {
  readonly cost: number;
  readonly maxScore: number;
  readonly isLevel = true;

  constructor(cost: number, score: number) {
    this.cost = cost;
    this.maxScore = score;
  }

  abstract matches(among: DocSet | undefined): DocSet;
  abstract explain(subject: Subject): Evidence | undefined;
  /** Whether `doc` matches. */
  protected abstract has(doc: number): boolean;

  scoreOf(doc: number): number {
    return this.has(doc) ? this.maxScore : NO_MATCH;
  }

  /** Ties go to the earlier document, so once one cannot win, no later one can. */
  propose(contest: Contest, rest: number): void {
    (contest.matches.size <= this.cost ? contest.matches : this.matches(contest.matches)).every((doc) => {
      if (!contest.canWin(this.maxScore + rest, doc)) return false;
      contest.offer(doc);
      return true;
    });
  }
}

/** The matches of another scorer, all with one score. */
export class ConstantScorer extends FlatScorer {
  readonly #inner: Scorer;

  constructor(inner: Scorer, score: number) {
    super(inner.cost, score);
    this.#inner = inner;
  }

  matches(among: DocSet | undefined): DocSet {
    return this.#inner.matches(among);
  }

  protected has(doc: number): boolean {
    return this.#inner.scoreOf(doc, NO_MATCH) !== NO_MATCH;
  }

  explain(subject: Subject): Evidence | undefined {
    const inner = this.#inner.explain(subject);
    return inner && { value: this.maxScore, description: "a constant score, for matching", parts: [inner] };
  }
}

/** Every document of a segment, all with one score. */
export class AllScorer extends FlatScorer {
  readonly #space: Workspace;

  constructor(score: number, space: Workspace) {
    super(space.size, score);
    this.#space = space;
  }

  matches(among: DocSet | undefined): DocSet {
    return among ?? allDocs(this.#space);
  }

  protected has(): boolean {
    return true;
  }

  explain(): Evidence {
    return { value: this.maxScore, description: "*:*", parts: [] };
  }
}
