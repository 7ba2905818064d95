import { decodeLength } from "@termata/index/internal";
import type { Meter } from "../scoring/meter.js";
import { firstPositionIn, listOfRun, type Run, widthOf } from "./runs.js";
import { W } from "./weights.js";
import type { WordScorer } from "./word-scorer.js";
import { saturation } from "./word-scorer.js";

/** Two words that were typed one after the other, and how well a document keeps them together. */
export class WordPair {
  /** No document gets more from `scoreOf`. */
  readonly maxScore: number;
  /** Whether the document last scored has them next to each other, in order. */
  isAdjacent = false;
  readonly #before: WordScorer;
  readonly #after: WordScorer;
  /** The positions from one to the other. Stop words make it more than 1. */
  readonly #gap: number;
  readonly #scale: number;
  readonly #meter: Meter;

  constructor(before: WordScorer, after: WordScorer, meter: Meter, count: number) {
    this.#before = before;
    this.#after = after;
    this.#gap = after.word.place - before.word.place;
    this.#scale = W.pair * Math.min(before.word.rarity, after.word.rarity) * count ** -W.pairLen;
    this.#meter = meter;
    this.maxScore = this.#scale * Math.min(highestBoost(before), highestBoost(after));
  }

  /** The bonus of `doc`, which both words must have scored last. */
  scoreOf(doc: number): number {
    const before = this.#before.table;
    const after = this.#after.table;
    let best = 0;
    this.isAdjacent = false;
    for (let i = 0; i < before.count; i++) {
      for (let j = 0; j < after.count; j++) {
        const a = before.runs[i];
        const b = after.runs[j];
        const most = a.reading.field.boost * Math.min(a.weight, b.weight);
        if (a.reading.field !== b.reading.field || most <= best) continue;
        const closeness = this.#closeness(a, before.postings[i], b, after.postings[j], doc);
        const sat = 1 - W.pairSat + W.pairSat * saturation(this.#before.inverseNormOf(a, doc));
        best = Math.max(best, most * closeness * sat);
        if (closeness === 1) this.isAdjacent = true;
      }
    }
    this.#meter.spend(before.count * after.count);
    return this.#scale * best;
  }

  #closeness(a: Run, postingOfA: number, b: Run, postingOfB: number, doc: number): number {
    // One reading stands for both words.
    if (a === b) return 1;
    const isOneTerm = !a.phrase && !b.phrase && a.postings === b.postings && postingOfA === postingOfB;
    if (isOneTerm && a.match && b.match && b.match.offset >= a.match.offset + a.match.length)
      return b.match.offset <= a.match.offset + a.match.length + a.match.rest + 1 ? 1 : W.near;
    // Without positions, two words of a short field are likelier to be neighbours than two of a long one.
    if (!a.reading.inversion.hasPositions)
      return isOneTerm ? 0 : 1 / Math.max(decodeLength(a.postings.lengths[doc]), 2);

    const first = listOfRun(a);
    const second = listOfRun(b);
    const width = widthOf(a);
    let i = firstPositionIn(a, postingOfA);
    let j = firstPositionIn(b, postingOfB);
    const firstEnd = i + first.frequencies[postingOfA];
    const secondEnd = j + second.frequencies[postingOfB];
    this.#meter.spend(8 + firstEnd - i + secondEnd - j);
    let closeness = 0;
    while (i < firstEnd && j < secondEnd) {
      const distance = second.positions[j] - first.positions[i] - width;
      if (distance > 0 && distance <= this.#gap) return 1;
      if (distance !== 0 && Math.abs(distance) <= W.window) closeness = W.near;
      if (distance > 0) i++;
      else j++;
    }
    return closeness;
  }
}

function highestBoost({ runs }: WordScorer): number {
  return runs.reduce((most, { reading, weight }) => Math.max(most, reading.field.boost * weight), 0);
}
