import type { Inversion } from "@termata/index/internal";
import type { Bm25 } from "../scoring/bm25.js";
import type { DocSet } from "../scoring/doc-set.js";
import { type Contest, type Evidence, NO_MATCH, type Scorer, type Subject } from "../scoring/scorer.js";
import { intersect } from "../scoring/set-algebra.js";
import { TermScorer } from "../scoring/term-scorer.js";
import type { Workspace } from "../scoring/workspace.js";
import { documentsOf, ordinalAt, type PostingRun, peakOf, sweep } from "./posting-runs.js";
import { RunTable } from "./run-table.js";

/** Terms that one formula scores. */
export interface ScoredRun extends PostingRun {
  readonly inversion: Inversion;
  readonly bm25: Bm25;
}

/** A word of `searchText`, which scores by the best of its terms. Its runs come best tier first. */
export class BestTermScorer implements Scorer {
  readonly cost: number;
  readonly maxScore: number;
  readonly #runs: readonly ScoredRun[];
  readonly #documents: DocSet;
  readonly #space: Workspace;
  #table: RunTable<ScoredRun> | undefined;

  constructor(runs: readonly ScoredRun[], space: Workspace) {
    this.#runs = runs;
    this.#documents = documentsOf(runs, space);
    this.#space = space;
    this.cost = this.#documents.size;
    this.maxScore = runs.reduce((most, run) => Math.max(most, run.bm25.bound(peakOf(run))), 0);
  }

  matches(among: DocSet | undefined): DocSet {
    return intersect(this.#documents, among, this.#space);
  }

  documents(): DocSet {
    return this.#documents;
  }

  scoreOf(doc: number): number {
    if (!this.#documents.has(doc)) return NO_MATCH;
    const { runs, postings, count } = this.#lookUp(doc);
    let best = NO_MATCH;
    for (let i = 0; i < count; i++) {
      const { frequencies, lengths } = runs[i].postings;
      best = Math.max(best, runs[i].bm25.score(frequencies[postings[i]], lengths[doc]));
    }
    return best;
  }

  propose(contest: Contest, rest: number): void {
    const offer = (doc: number): void => contest.offer(doc);
    for (const run of this.#runs)
      sweep(run, contest, this.#space, () => run.bm25.leastImpact(contest.threshold - rest), offer);
  }

  explain(subject: Subject): Evidence | undefined {
    const { runs, postings, count } = this.#lookUp(subject.doc);
    const found = runs.slice(0, count).map((run, i) => ({ run, rank: this.#runs.indexOf(run), posting: postings[i] }));
    // A term may be a completion and a typo at once. It belongs to the first run that has it.
    const byTerm = new Map<string, Evidence>();
    for (const { run, posting } of found.sort((a, b) => a.rank - b.rank || a.posting - b.posting)) {
      const key = `${run.inversion.slot} ${posting}`;
      const scorer = new TermScorer(
        run.inversion,
        run.postings,
        ordinalAt(run.postings, posting),
        run.bm25,
        this.#space,
      );
      if (!byTerm.has(key)) byTerm.set(key, scorer.explain(subject) as Evidence);
    }
    const parts = [...byTerm.values()];
    return count === 0 ? undefined : { value: this.scoreOf(subject.doc), description: "the best of", parts };
  }

  #lookUp(doc: number): RunTable<ScoredRun> {
    this.#table ??= new RunTable(this.#runs, this.#space);
    this.#table.lookUp(doc);
    return this.#table;
  }
}
