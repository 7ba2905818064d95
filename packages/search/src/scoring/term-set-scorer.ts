import { lowerBound } from "@termata/automaton/support";
import type { Inversion, Postings } from "@termata/index/internal";
import { FlatScorer } from "./constant-scorers.js";
import type { DocSet } from "./doc-set.js";
import type { Evidence, Subject } from "./scorer.js";
import { intersect, Union } from "./set-algebra.js";
import { TermPostings } from "./term-postings.js";
import type { Workspace } from "./workspace.js";

/** Terms as ascending runs of ordinals: a start, then the ordinal after the run's last, and so on. */
export type OrdinalRuns = readonly number[];

/** What a set of terms is searched with. */
interface TermSet {
  readonly inversion: Inversion;
  /** What to call it in an explanation. */
  readonly subject: { toString(): string };
  readonly score: number;
}

/** The documents that have any of some terms. A run is one stretch of postings, but for the common terms in it. */
export function documentsOfRuns(postings: Postings, runs: OrdinalRuns, space: Workspace): DocSet {
  if (runs.length === 2 && runs[1] === runs[0] + 1) return new TermPostings(postings, runs[0]).docSet();
  const { starts, docs } = postings;
  const { ordinals: common } = postings.common;
  const union = new Union(space);
  for (let i = 0, next = 0; i < runs.length; i += 2) {
    let first = runs[i];
    for (; next < common.length && common[next] < runs[i + 1]; next++) {
      if (common[next] < first) continue;
      union.add(new TermPostings(postings, common[next]).docSet());
      union.addPostings(docs, starts[first], starts[common[next]]);
      first = common[next] + 1;
    }
    union.addPostings(docs, starts[first], starts[runs[i + 1]]);
  }
  return union.finish();
}

/** The documents that have any of a set of terms, all with one score. */
export class TermSetScorer extends FlatScorer {
  readonly #set: TermSet;
  readonly #postings: Postings;
  readonly #runs: OrdinalRuns;
  readonly #documents: DocSet;
  readonly #space: Workspace;

  constructor(set: TermSet, postings: Postings, runs: OrdinalRuns, space: Workspace) {
    const documents = documentsOfRuns(postings, runs, space);
    super(documents.size, set.score);
    this.#set = set;
    this.#postings = postings;
    this.#runs = runs;
    this.#documents = documents;
    this.#space = space;
  }

  matches(among: DocSet | undefined): DocSet {
    return intersect(this.#documents, among, this.#space);
  }

  protected has(doc: number): boolean {
    return this.#documents.has(doc);
  }

  explain({ doc, tokens }: Subject): Evidence | undefined {
    if (!this.has(doc)) return undefined;
    const { inversion, subject, score } = this.#set;
    const { dictionary } = this.#postings;
    const matched = tokens(inversion).filter(({ term }) => {
      this.#space.meter.spend(term.length);
      return lowerBound(this.#runs, dictionary.ordinalOf(term) + 1) % 2 === 1;
    });
    const description = `a constant score, for matching ${subject}`;
    return { value: score, description, parts: [], marks: { inversion, tokens: matched } };
  }
}
