import { BLOCK_BITS, peakBetween } from "@termata/index/internal";
import { type FieldStatistics, ROUNDING_ERROR } from "../scoring/bm25.js";
import type { DocSet } from "../scoring/doc-set.js";
import type { Contest } from "../scoring/scorer.js";
import type { Workspace } from "../scoring/workspace.js";
import type { Searcher } from "../searcher.js";
import { documentsOf, RunTable } from "./run-table.js";
import { listOfRun, type Run } from "./runs.js";
import type { SoughtWord } from "./sought-words.js";
import { W } from "./weights.js";

/** BM25's measure of how much a field is about a term, from 0 to 1. */
export function saturation(impact: number): number {
  return W.floor + ((1 - W.floor) * impact) / (1 + impact);
}

/** The impact below which `saturation` is less than `value`. */
function leastImpact(value: number): number {
  const share = (value - W.floor) / (1 - W.floor) - ROUNDING_ERROR;
  return share >= 1 ? Infinity : share > 0 ? share / (1 - share) : 0;
}

/** One typed word in one segment. It scores by its best term in each field: in full in the best field, less in others. */
export class WordScorer {
  readonly word: SoughtWord;
  readonly runs: readonly Run[];
  /** The documents that it makes match, and those together with the ones that it only adds to. Both have bits. */
  readonly matches: DocSet;
  readonly documents: DocSet;
  /** Of the document last scored: the greatest weight of a term that stood for the word. */
  bestWeight = 0;
  /** By the slot of a field's analyzed terms, the word's score there in the document last scored. */
  readonly #fieldScores: Float64Array;
  /** The slots of the fields that it has runs in, and by the slot of any terms their statistics. */
  readonly #slots: readonly number[];
  readonly #statistics: readonly FieldStatistics[];
  readonly #space: Workspace;
  #table: RunTable | undefined;
  #fieldBounds: Float64Array | undefined;

  constructor(word: SoughtWord, searcher: Searcher, segment: number) {
    const runs = word.runs[segment];
    const space = searcher.workspace(segment);
    const hints = runs.filter(({ reading }) => reading.role === "hint");
    this.word = word;
    this.runs = runs;
    // Hints come last.
    this.matches = documentsOf(runs.slice(0, runs.length - hints.length), space);
    this.documents = hints.length === 0 ? this.matches : documentsOf(hints, space, this.matches);
    this.#statistics = searcher.schema.inversions.map((inversion) => searcher.statistics(inversion));
    this.#fieldScores = new Float64Array(this.#statistics.length);
    const slots = new Set<number>();
    for (const { reading } of runs) slots.add(reading.fieldIndex);
    this.#slots = [...slots].sort((a, b) => a - b);
    this.#space = space;
  }

  /** After `scoreOf`, it holds the document's postings. */
  get table(): RunTable {
    this.#table ??= new RunTable(this.runs, this.#space);
    return this.#table;
  }

  /** No document scores more. */
  get maxScore(): number {
    return this.#combine(this.#boundsByField());
  }

  /** The word's score in `doc`, which is 0 if it is not there. */
  scoreOf(doc: number): number {
    const { table } = this;
    const scores = this.#fieldScores;
    for (const slot of this.#slots) scores[slot] = 0;
    let bestWeight = 0;
    for (let i = 0, count = table.lookUp(doc); i < count; i++) {
      const run = table.runs[i];
      const slot = run.reading.fieldIndex;
      scores[slot] = Math.max(scores[slot], this.scoreOfPosting(run, table.postings[i], doc));
      bestWeight = Math.max(bestWeight, run.weight);
    }
    this.bestWeight = bestWeight;
    this.#space.meter.spend(4 + 4 * table.count);
    return this.#combine(scores);
  }

  /** What one posting scores by itself. */
  scoreOfPosting(run: Run, posting: number, doc: number): number {
    return this.#scaleOf(run) * this.saturationOf(run, posting, doc);
  }

  /** The `saturation` of one posting. */
  saturationOf(run: Run, posting: number, doc: number): number {
    return saturation(listOfRun(run).frequencies[posting] * this.inverseNormOf(run, doc));
  }

  /** What BM25 multiplies a frequency by, for the length of the run's field in `doc`. */
  inverseNormOf({ reading, postings }: Run, doc: number): number {
    return this.#statistics[reading.inversion.slot].inverseNorms[postings.lengths[doc]];
  }

  /** Offers each document in which the word may score what `needed` gives, a figure that rises as they are offered. */
  propose(contest: Contest, needed: () => number): void {
    const bounds = this.#boundsByField();
    const allFields = this.#slots.reduce((sum, slot) => sum + bounds[slot], 0);
    for (const run of this.runs) {
      // A document is offered for its best field. No other field has more than that one, nor more than its own bound.
      const others = allFields - bounds[run.reading.fieldIndex];
      const leastOf = (score: number): number => {
        const own = Math.max(score - W.otherFields * others, score / (1 + W.otherFields * (this.#slots.length - 1)));
        return own <= 0 ? 0 : leastImpact(own / this.#scaleOf(run));
      };
      const { docs, frequencies } = listOfRun(run);
      const { lengths, peaks } = run.postings;
      const statistics = this.#statistics[run.reading.inversion.slot];
      const { inverseNorms } = statistics;
      const peakScale = statistics.peakScale(run.postings);
      let least = leastOf(needed());
      for (let at = run.from; at < run.to && least < Infinity; ) {
        const blockEnd = Math.min(((at >> BLOCK_BITS) + 1) << BLOCK_BITS, run.to);
        if (run.phrase || peaks.blocks[at >> BLOCK_BITS] * peakScale >= least) {
          const { threshold } = contest;
          this.#space.meter.spend(blockEnd - at);
          for (; at < blockEnd; at++)
            if (frequencies[at] * inverseNorms[lengths[docs[at]]] >= least) contest.offer(docs[at]);
          if (contest.threshold !== threshold) least = leastOf(needed());
        }
        at = blockEnd;
      }
    }
  }

  #scaleOf({ reading, weight }: Run): number {
    return this.word.rarity * reading.field.boost * weight;
  }

  #combine(byField: Float64Array): number {
    let best = 0;
    let sum = 0;
    for (const slot of this.#slots) {
      best = Math.max(best, byField[slot]);
      sum += byField[slot];
    }
    return best + W.otherFields * (sum - best);
  }

  #boundsByField(): Float64Array {
    if (this.#fieldBounds) return this.#fieldBounds;
    const bounds = new Float64Array(this.#statistics.length);
    for (const run of this.runs) {
      const { reading, postings, from, to } = run;
      const slot = reading.fieldIndex;
      const scale = this.#scaleOf(run);
      if (scale <= bounds[slot]) continue;
      const peakScale = this.#statistics[reading.inversion.slot].peakScale(postings);
      const most = run.phrase
        ? 1
        : saturation(peakBetween(postings.peaks, from, to) * peakScale * (1 + ROUNDING_ERROR));
      bounds[slot] = Math.max(bounds[slot], scale * most);
    }
    this.#fieldBounds = bounds;
    return bounds;
  }
}
