import { BLOCK_BITS, hasBit, peakBetween } from "@termata/index/internal";
import { type FieldStatistics, ROUNDING_ERROR } from "../scoring/bm25.js";
import type { DocSet } from "../scoring/doc-set.js";
import type { Contest } from "../scoring/scorer.js";
import type { Workspace } from "../scoring/workspace.js";
import type { Searcher } from "../searcher.js";
import { documentsOf, RunTable } from "./run-table.js";
import { listOfRun, type Run } from "./runs.js";
import type { SearchedField } from "./searched-fields.js";
import type { SoughtWord } from "./sought-words.js";
import { OTHER_FIELDS } from "./weights.js";

/** Finding and scoring a posting costs about this many steps. */
const POSTING_STEPS = 4;

/** One typed word in one segment. It scores by its best term in each field: in full in the best field, less in others. */
export class WordScorer {
  readonly word: SoughtWord;
  readonly runs: readonly Run[];
  readonly fields: readonly SearchedField[];
  /** The documents that it makes match, and those together with the ones that it only adds to. Both have bits. */
  readonly matches: DocSet;
  readonly documents: DocSet;
  /** No document scores more. */
  readonly maxScore: number;
  /** Of the document last scored: the greatest weight of a term that stood for the word. */
  bestWeight = 0;
  /** By field: the most that the word scores there, and what it does in the document last scored. */
  readonly #fieldBounds: number[];
  readonly #fieldScores: number[];
  /** By slot. */
  readonly #statistics: readonly FieldStatistics[];
  readonly #space: Workspace;
  #table: RunTable | undefined;

  constructor(word: SoughtWord, fields: readonly SearchedField[], searcher: Searcher, segment: number) {
    const runs = word.runs[segment];
    const space = searcher.workspace(segment);
    const hints = runs.filter(({ reading }) => reading.role === "hint");
    this.word = word;
    this.runs = runs;
    this.fields = fields;
    this.matches = documentsOf(
      runs.filter(({ reading }) => reading.role !== "hint"),
      space,
    );
    this.documents = hints.length === 0 ? this.matches : documentsOf(hints, space, this.matches);
    this.#statistics = searcher.schema.inversions.map((inversion) => searcher.statistics(inversion));
    this.#space = space;
    this.#fieldScores = fields.map(() => 0);
    this.#fieldBounds = this.#findBounds();
    this.maxScore = combine(this.#fieldBounds);
  }

  /** After `scoreOf`, it holds the document's postings. */
  get table(): RunTable {
    this.#table ??= new RunTable(this.runs, this.#space);
    return this.#table;
  }

  /** The word's score in `doc`, which is 0 if it is not there. */
  scoreOf(doc: number): number {
    const { table } = this;
    const scores = this.#fieldScores;
    for (let field = 0; field < scores.length; field++) scores[field] = 0;
    let bestWeight = 0;
    for (let i = 0, count = table.lookUp(doc); i < count; i++) {
      const run = table.runs[i];
      const { fieldIndex } = run.reading;
      scores[fieldIndex] = Math.max(scores[fieldIndex], this.scaleOf(run) * this.tfOf(run, table.postings[i], doc));
      bestWeight = Math.max(bestWeight, run.weight);
    }
    this.bestWeight = bestWeight;
    this.#space.meter.spend(POSTING_STEPS * table.count);
    return combine(scores);
  }

  /** What a posting of this run scores at most. */
  scaleOf({ reading, weight }: Run): number {
    return this.word.rarity * this.fields[reading.fieldIndex].weight * weight;
  }

  /** The share of that which one posting gets, by BM25's rule for its frequency and the length of its field. */
  tfOf(run: Run, posting: number, doc: number): number {
    const { inverseNorms } = this.#statistics[run.reading.inversion.slot];
    return saturation(listOfRun(run).frequencies[posting] * inverseNorms[run.postings.lengths[doc]]);
  }

  /** Offers each document in which the word may score what `needed` gives, a figure that rises as they are offered. */
  propose(contest: Contest, needed: () => number): void {
    const bounds = this.#fieldBounds;
    const { waiting } = contest;
    const allFields = bounds.reduce((sum, bound) => sum + bound, 0);
    const mostTimesBest = 1 + OTHER_FIELDS * (bounds.filter((bound) => bound > 0).length - 1);
    // A document is offered for its best field. No other field has more than that one, nor more than its own bound.
    const leastImpactIn = (run: Run): number => {
      const score = needed();
      const own = Math.max(score - OTHER_FIELDS * (allFields - bounds[run.reading.fieldIndex]), score / mostTimesBest);
      return own <= 0 ? 0 : leastImpact(own / this.scaleOf(run));
    };
    for (const run of this.runs) {
      const { docs, frequencies } = listOfRun(run);
      const { lengths, peaks } = run.postings;
      const statistics = this.#statistics[run.reading.inversion.slot];
      const { inverseNorms } = statistics;
      const peakScale = statistics.peakScale(run.postings);
      let least = leastImpactIn(run);
      for (let at = run.from; at < run.to && least < Infinity; ) {
        const blockEnd = Math.min(((at >> BLOCK_BITS) + 1) << BLOCK_BITS, run.to);
        if (run.phrase || peaks.blocks[at >> BLOCK_BITS] * peakScale >= least) {
          this.#space.meter.spend(blockEnd - at);
          for (; at < blockEnd; at++)
            if (hasBit(waiting, docs[at]) && frequencies[at] * inverseNorms[lengths[docs[at]]] >= least) contest.offer(docs[at]);
          least = leastImpactIn(run);
        }
        at = blockEnd;
      }
    }
  }

  #findBounds(): number[] {
    const bounds = this.fields.map(() => 0);
    for (const run of this.runs) {
      const { reading, postings, from, to } = run;
      const scale = this.scaleOf(run);
      if (scale <= bounds[reading.fieldIndex]) continue;
      const peakScale = this.#statistics[reading.inversion.slot].peakScale(postings) * (1 + ROUNDING_ERROR);
      const tf = run.phrase ? 1 : saturation(peakBetween(postings.peaks, from, to) * peakScale);
      bounds[reading.fieldIndex] = Math.max(bounds[reading.fieldIndex], scale * tf);
    }
    return bounds;
  }
}

function combine(byField: readonly number[]): number {
  let best = 0;
  let sum = 0;
  for (let field = 0; field < byField.length; field++) {
    best = Math.max(best, byField[field]);
    sum += byField[field];
  }
  return best + OTHER_FIELDS * (sum - best);
}

function saturation(impact: number): number {
  return impact / (1 + impact);
}

/** The impact below which `saturation` is less than `value`. */
function leastImpact(value: number): number {
  const share = value - ROUNDING_ERROR;
  return share >= 1 ? Infinity : share / (1 - share);
}
