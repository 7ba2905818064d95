import { decodeLength } from "@termata/index/internal";
import type { Meter } from "../scoring/meter.js";
import type { Contest } from "../scoring/scorer.js";
import type { Run } from "./runs.js";
import type { SearchedField } from "./searched-fields.js";
import { WHOLE_FIELD } from "./weights.js";
import type { WordScorer } from "./word-scorer.js";

/** The bonus of a document in which a field has all the typed words, each whole, and no others. */
export class WholeField {
  /** No document gets more from `scoreOf`. */
  readonly maxScore: number;
  readonly #words: readonly WordScorer[];
  readonly #fields: readonly SearchedField[];
  readonly #scale: number;
  /** The runs of the rarest word that can earn it. */
  readonly #leads: readonly Run[];

  constructor(words: readonly WordScorer[]) {
    const rarest = words.reduce((a, b) => (b.documents.size < a.documents.size ? b : a));
    this.#words = words;
    this.#fields = rarest.fields;
    this.#scale = WHOLE_FIELD * words.reduce((sum, { word }) => sum + word.rarity, 0);
    this.#leads = rarest.runs.filter(isWhole);
    this.maxScore =
      this.#scale *
      this.#leads.reduce((most, { reading }) => Math.max(most, rarest.fields[reading.fieldIndex].weight), 0);
  }

  /**
   * The bonus of `doc`, which all the words must have scored last. Only a field without positions need not have them in
   * order.
   */
  scoreOf(doc: number, isInOrder: boolean): number {
    const { runs, count } = this.#words[0].table;
    let best = 0;
    for (let i = 0; i < count; i++) {
      const { fieldIndex, inversion } = runs[i].reading;
      if (!isInOrder && inversion.hasPositions) continue;
      const field = this.#fields[fieldIndex];
      if (decodeLength(runs[i].postings.lengths[doc]) > field.typedLength) continue;
      const weight = this.#words.reduce((least, word) => Math.min(least, wholeWeightIn(fieldIndex, word)), 1);
      best = Math.max(best, field.weight * weight);
    }
    return this.#scale * best;
  }

  /** Offers every document that may earn it. */
  propose(contest: Contest, meter: Meter): void {
    for (const run of this.#leads) {
      const { docs } = run.list;
      const { lengths } = run.postings;
      const longest = this.#fields[run.reading.fieldIndex].typedLength;
      meter.spend(run.to - run.from);
      // A length byte is never more than the length that it stands for.
      for (let at = run.from; at < run.to; at++) if (lengths[docs[at]] <= longest) contest.offer(docs[at]);
    }
  }
}

function isWhole({ reading, match }: Run): boolean {
  return reading.role !== "hint" && (!match || (match.rest === 0 && !match.isPart));
}

function wholeWeightIn(fieldIndex: number, { table: { runs, count } }: WordScorer): number {
  let best = 0;
  for (let i = 0; i < count; i++)
    if (runs[i].reading.fieldIndex === fieldIndex && isWhole(runs[i])) best = Math.max(best, runs[i].weight);
  return best;
}
