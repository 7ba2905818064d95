import { ROUNDING_ERROR } from "../scoring/bm25.js";
import type { DocSet } from "../scoring/doc-set.js";
import type { Contest } from "../scoring/scorer.js";
import type { Workspace } from "../scoring/workspace.js";
import { documentsOf, impactOf, peakOf, sweep } from "../search-box/posting-runs.js";
import { RunTable } from "../search-box/run-table.js";
import type { Run } from "./runs.js";
import type { SearchedField } from "./searched-fields.js";
import type { SoughtWord } from "./sought-words.js";
import { OTHER_FIELDS } from "./weights.js";

/**
 * One typed word in one segment. It scores by its best term in each field: in full in the best field, less in others.
 */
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
  readonly #space: Workspace;
  #table: RunTable<Run> | undefined;

  constructor(word: SoughtWord, fields: readonly SearchedField[], segment: number, space: Workspace) {
    const runs = word.runs[segment];
    const hints = runs.filter(({ reading }) => reading.role === "hint");
    this.word = word;
    this.runs = runs;
    this.fields = fields;
    this.matches = documentsOf(
      runs.filter(({ reading }) => reading.role !== "hint"),
      space,
    );
    this.documents = hints.length === 0 ? this.matches : documentsOf(hints, space, this.matches);
    this.#space = space;
    this.#fieldScores = fields.map(() => 0);
    this.#fieldBounds = this.#findBounds();
    this.maxScore = combine(this.#fieldBounds);
  }

  /** After `scoreOf`, it holds the document's postings. */
  get table(): RunTable<Run> {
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
      scores[fieldIndex] = Math.max(
        scores[fieldIndex],
        this.scaleOf(run) * saturation(impactOf(run, table.postings[i])),
      );
      bestWeight = Math.max(bestWeight, run.weight);
    }
    this.bestWeight = bestWeight;
    return combine(scores);
  }

  /** What a posting of this run scores at most. */
  scaleOf({ reading, weight }: Run): number {
    return this.word.rarity * this.fields[reading.fieldIndex].weight * weight;
  }

  /**
   * Visits each document in which the word may score what `needed` gives, with the most that it may score there.
   * It comes up for its best field. No other field has more than that one, nor more than its own bound.
   */
  propose(contest: Contest, needed: () => number, visit: (doc: number, most: number) => void): void {
    const bounds = this.#fieldBounds;
    const allFields = bounds.reduce((sum, bound) => sum + bound, 0);
    const mostTimesBest = 1 + OTHER_FIELDS * (bounds.filter((bound) => bound > 0).length - 1);
    for (const run of this.runs) {
      const scale = this.scaleOf(run);
      const others = OTHER_FIELDS * (allFields - bounds[run.reading.fieldIndex]);
      const leastImpact = (): number => {
        const own = Math.max(needed() - others, needed() / mostTimesBest);
        const tf = own <= 0 ? 0 : own / scale - ROUNDING_ERROR;
        return tf >= 1 ? Infinity : tf / (1 - tf);
      };
      sweep(run, contest, this.#space, leastImpact, (doc, impact) => {
        const own = scale * saturation(impact);
        visit(doc, Math.min(own + others, own * mostTimesBest));
      });
    }
  }

  #findBounds(): number[] {
    const bounds = this.fields.map(() => 0);
    for (const run of this.runs) {
      const { fieldIndex } = run.reading;
      const scale = this.scaleOf(run);
      if (scale > bounds[fieldIndex])
        bounds[fieldIndex] = Math.max(bounds[fieldIndex], scale * saturation(peakOf(run)));
    }
    return bounds;
  }
}

/** BM25's share of the most that a term can score, for a posting with this impact. */
export function saturation(impact: number): number {
  return 1 - 1 / (1 + impact);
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
