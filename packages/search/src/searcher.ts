import { checkString } from "@termata/automaton/support";
import {
  type Inversion,
  inversionOf,
  type Postings,
  type Schema,
  type Segment,
  type Snapshot,
} from "@termata/index/internal";
import type { TermDictionary } from "@termata/terms";
import { interruptible } from "@termata/terms/internal";
import { maxClausesOf, type QueryLimits, stepLimitOf } from "./limits.js";
import { FieldStatistics } from "./scoring/bm25.js";
import { type DocSet, NO_DOCS } from "./scoring/doc-set.js";
import { Meter } from "./scoring/meter.js";
import type { Scorer, Weight } from "./scoring/scorer.js";
import { Scratch } from "./scoring/scratch.js";
import { Workspace } from "./scoring/workspace.js";

/** Which terms of a field: a query will do. The two sets differ only where the field's analyzer stems. */
export interface TermScope {
  readonly field: string;
  /** The words as written, rather than their stems. */
  readonly asWritten: boolean;
}

/** What an interrupt counts for that does not say how much work it follows. */
const UNSTATED_STEPS = 4096;

/** Looking a term up in one dictionary costs about this many steps. */
const LOOKUP_STEPS = 48;

const statisticsBySnapshot = /* @__PURE__ */ new WeakMap<Snapshot, FieldStatistics[]>();

/** An index as one search sees it. Queries and rewrite methods get one in `rewrite`. */
export class Searcher {
  /** The documents in the index. As in Lucene's statistics, removed ones count until a merge frees them. */
  readonly documentCount: number;
  /** The most clauses that a query may have. */
  readonly maxClauses: number;
  /** @internal */
  readonly schema: Schema;
  /** @internal */
  readonly segments: readonly Segment[];
  /** @internal */
  readonly limits: QueryLimits;
  /**
   * Throws once the time is up. Missing where there is no limit.
   * @internal
   */
  readonly interrupt: (() => void) | undefined;
  /**
   * The clauses of the query so far, which grows as its patterns are rewritten.
   * @internal
   */
  clauseCount = 1;
  /** @internal */
  readonly meter: Meter;
  /** @internal */
  readonly scratch: Scratch = new Scratch();
  /** @internal */
  readonly snapshot: Snapshot;
  readonly #workspaces: Workspace[] = [];
  #filter: Weight | undefined;
  /** By segment, what the filter lets through, once that has been asked for. */
  readonly #visible: DocSet[] = [];

  /** @internal */
  constructor(snapshot: Snapshot, limits: QueryLimits, timeoutMs: number | undefined) {
    const { schema, segments } = snapshot;
    this.snapshot = snapshot;
    this.schema = schema;
    this.segments = segments;
    this.limits = limits;
    this.documentCount = segments.reduce((sum, { size }) => sum + size, 0);
    this.maxClauses = maxClausesOf(limits);
    this.meter = new Meter(stepLimitOf(limits, segments), timeoutMs);
    this.interrupt = timeoutMs === undefined ? undefined : () => this.meter.checkClock();
  }

  /** @internal */
  workspace(segment: number): Workspace {
    this.#workspaces[segment] ??= new Workspace(this.segments[segment], this.scratch, this.meter);
    return this.#workspaces[segment];
  }

  /**
   * The documents that the filter lets through, perhaps removed ones too. Missing where there is no filter.
   * @internal
   */
  visible(segment: number): DocSet | undefined {
    if (!this.#filter) return undefined;
    this.#visible[segment] ??= this.#filter(segment)?.matches(undefined) ?? NO_DOCS;
    return this.#visible[segment];
  }

  /**
   * Hides all but the matches of `filter`.
   * @internal
   */
  restrictTo(filter: Weight): void {
    this.#filter = filter;
  }

  /**
   * The matches of `scorer` that are not hidden, perhaps with removed ones. The rarer of it and the filter narrows the other.
   * @internal
   */
  matchesOf(scorer: Scorer, segment: number): DocSet {
    if (!this.#filter || this.#visible[segment]) return scorer.matches(this.#visible[segment]);
    const filter = this.#filter(segment);
    if (!filter) return NO_DOCS;
    const [rarer, other] = scorer.cost < filter.cost ? [scorer, filter] : [filter, scorer];
    return other.matches(rarer.matches(undefined));
  }

  /**
   * The postings of a field that exists.
   * @internal
   */
  postingsOf(field: string, segment: number): Postings {
    return this.segments[segment].postings[(this.inversion({ field, asWritten: false }) as Inversion).slot];
  }

  /** The dictionary of each segment, in order. A field that does not exist has none. */
  dictionaries(scope: TermScope): TermDictionary[] {
    const inversion = this.inversion(scope);
    return inversion ? this.segments.map((_, segment) => this.dictionary(inversion, segment)) : [];
  }

  /** How many documents have `term`, counted as `documentCount` is. */
  documentFrequency(scope: TermScope, term: string): number {
    checkString(term, "term");
    const inversion = this.inversion(scope);
    return inversion ? this.frequencyOf(inversion, this.ordinalsOf(inversion, term)) : 0;
  }

  /** @internal */
  inversion(scope: TermScope): Inversion | undefined {
    const field = this.schema.fields.get(scope.field);
    return field && inversionOf(field, scope);
  }

  /** @internal */
  dictionary({ slot }: Inversion, segment: number): TermDictionary {
    const { dictionary } = this.segments[segment].postings[slot];
    return interruptible(dictionary, (steps = UNSTATED_STEPS) => this.meter.spend(steps));
  }

  /**
   * The ordinal of `term` in each segment, or -1.
   * @internal
   */
  ordinalsOf({ slot }: Inversion, term: string): number[] {
    this.meter.spend(this.segments.length * LOOKUP_STEPS);
    return this.segments.map(({ postings }) => postings[slot].dictionary.ordinalOf(term));
  }

  /** @internal */
  frequencyOf({ slot }: Inversion, ordinals: readonly number[]): number {
    return ordinals.reduce((sum, ordinal, segment) => {
      const { starts } = this.segments[segment].postings[slot];
      return ordinal < 0 ? sum : sum + starts[ordinal + 1] - starts[ordinal];
    }, 0);
  }

  /** @internal */
  statistics({ slot }: Inversion): FieldStatistics {
    let bySlot = statisticsBySnapshot.get(this.snapshot);
    if (!bySlot) {
      bySlot = [];
      statisticsBySnapshot.set(this.snapshot, bySlot);
    }
    bySlot[slot] ??= new FieldStatistics(
      this.segments.reduce((sum, { postings }) => sum + postings[slot].documentCount, 0),
      this.segments.reduce((sum, { postings }) => sum + postings[slot].tokenCount, 0),
    );
    return bySlot[slot];
  }
}
