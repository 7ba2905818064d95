import { lowerBound } from "@termata/automaton/support";
import { type Column, columnOf, type Inversion, type Postings } from "@termata/index/internal";
import { FlatScorer } from "./constant-scorers.js";
import { type DocSet, listOf, listSet } from "./doc-set.js";
import type { Evidence, Subject } from "./scorer.js";
import { intersect, Union } from "./set-algebra.js";
import { TermPostings } from "./term-postings.js";
import type { Workspace } from "./workspace.js";

/** Terms as ascending runs of ordinals: a start, then the ordinal after the run's last, and so on. */
export type OrdinalRuns = readonly number[];

/** Asking a column about one document costs about as much as reading this many postings. */
const COLUMN_STEPS = 8;

/** What a set of terms is searched with. */
interface TermSet {
  readonly inversion: Inversion;
  /** What to call it in an explanation. */
  readonly subject: { toString(): string };
  readonly score: number;
}

/** The documents that have any of some terms. A run is one stretch of postings, but for the common terms in it. */
function documentsOfRuns(postings: Postings, slot: number, runs: OrdinalRuns, space: Workspace): DocSet {
  const documentsOf = (ordinal: number): DocSet =>
    new TermPostings(postings, ordinal, space.removedByTerm[slot]).docSet();
  if (runs.length === 2 && runs[1] === runs[0] + 1) return documentsOf(runs[0]);
  const { starts, docs } = postings;
  const { ordinals: common } = postings.common;
  const union = new Union(space, true);
  for (let i = 0, next = 0; i < runs.length; i += 2) {
    let first = runs[i];
    for (; next < common.length && common[next] < runs[i + 1]; next++) {
      if (common[next] < first) continue;
      union.add(documentsOf(common[next]));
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
  readonly #space: Workspace;
  #documents: DocSet | undefined;

  constructor(set: TermSet, postings: Postings, runs: OrdinalRuns, space: Workspace) {
    let cost = 0;
    for (let i = 0; i < runs.length; i += 2) cost += postings.starts[runs[i + 1]] - postings.starts[runs[i]];
    super(cost, set.score);
    this.#set = set;
    this.#postings = postings;
    this.#runs = runs;
    this.#space = space;
  }

  matches(among: DocSet | undefined): DocSet {
    const space = this.#space;
    if (!among || !this.#asksColumn || COLUMN_STEPS * among.size > this.cost)
      return intersect(this.#all(), among, space);
    const column = columnOf(this.#postings);
    const candidates = listOf(among, space);
    const kept = space.scratch.ints(among.size);
    let count = 0;
    space.meter.spend(COLUMN_STEPS * among.size);
    for (let i = 0; i < among.size; i++) if (this.#hasValue(column, candidates[i])) kept[count++] = candidates[i];
    return listSet(kept, count);
  }

  documents(): DocSet {
    return this.#all();
  }

  protected has(doc: number): boolean {
    return this.#asksColumn ? this.#hasValue(columnOf(this.#postings), doc) : this.#all().has(doc);
  }

  /** Whether a few documents are quicker to ask for their values than the terms' postings are to read. */
  get #asksColumn(): boolean {
    const runs = this.#runs;
    return !this.#documents && this.#set.inversion.type !== "text" && runs[runs.length - 1] > runs[0] + 1;
  }

  #hasValue({ ordinals, starts }: Column, doc: number): boolean {
    if (!starts) return this.#includes(ordinals[doc]);
    for (let at = starts[doc]; at < starts[doc + 1]; at++) if (this.#includes(ordinals[at])) return true;
    return false;
  }

  #includes(ordinal: number): boolean {
    return lowerBound(this.#runs, ordinal + 1) % 2 === 1;
  }

  #all(): DocSet {
    this.#documents ??= documentsOfRuns(this.#postings, this.#set.inversion.slot, this.#runs, this.#space);
    return this.#documents;
  }

  explain({ doc, tokens }: Subject): Evidence | undefined {
    if (!this.has(doc)) return undefined;
    const { inversion, subject, score } = this.#set;
    const { dictionary } = this.#postings;
    const matched = tokens(inversion).filter(({ term }) => {
      this.#space.meter.spend(term.length);
      return this.#includes(dictionary.ordinalOf(term));
    });
    const description = `a constant score, for matching ${subject}`;
    return { value: score, description, parts: [], marks: { inversion, tokens: matched } };
  }
}
