import { decodeLength } from "@termata/index/internal";
import type { Meter } from "../scoring/meter.js";
import { firstPositionIn, type Run, widthOf } from "./runs.js";
import { IN_A_ROW, NEAR, NEAR_POSITIONS } from "./weights.js";
import type { WordScorer } from "./word-scorer.js";

/** Finding where two postings' positions begin costs about this many steps. */
const POSITION_STEPS = 8;

/** Two words that were typed one after the other, and how well a document keeps them together. */
export class WordPair {
  /** No document gets more from `scoreOf`, unless the pair carries on from another. */
  readonly maxScore: number;
  /** Whether the document last scored has them next to each other, in order. */
  isAdjacent = false;
  /** Whether it has them so right after the word before. */
  #isInARow = false;
  /** Whether one term or phrase there stands for both. */
  #isOneTerm = false;
  /** Where else the second stands next to the first, by `placeOf`. */
  readonly #places = new Set<number>();
  readonly #before: WordScorer;
  readonly #after: WordScorer;
  /** The positions from one to the other. Stop words make it more than 1. */
  readonly #gap: number;
  readonly #scale: number;
  readonly #meter: Meter;

  constructor(before: WordScorer, after: WordScorer, weight: number, meter: Meter) {
    this.#before = before;
    this.#after = after;
    this.#gap = after.word.place - before.word.place;
    this.#scale = weight * Math.min(before.word.rarity, after.word.rarity);
    this.#meter = meter;
    this.maxScore = this.#scale * Math.min(highestWeight(before), highestWeight(after));
  }

  /** The bonus of `doc`, which both words must have scored last. So must the pair before, if that is `adjacent`. */
  scoreOf(doc: number, adjacent: WordPair | undefined): number {
    const before = this.#before.table;
    const after = this.#after.table;
    let best = 0;
    this.isAdjacent = this.#isInARow = this.#isOneTerm = false;
    if (this.#places.size > 0) this.#places.clear();
    for (let i = 0; i < before.count; i++) {
      this.#meter.spend(after.count);
      for (let j = 0; j < after.count; j++) {
        const a = before.runs[i];
        const b = after.runs[j];
        if (a.reading.field !== b.reading.field) continue;
        const closeness = this.#closeness(a, before.postings[i], b, after.postings[j], doc, adjacent);
        best = Math.max(best, closeness * a.reading.field.boost * Math.min(a.weight, b.weight));
      }
    }
    return this.#scale * best * (this.#isInARow ? IN_A_ROW : 1);
  }

  /** How they stand in the document last scored. */
  describe(): string {
    const [before, after] = [this.#before, this.#after].map(({ word }) => JSON.stringify(word.term));
    return `${before} ${this.isAdjacent ? "next to" : "near"} ${after}${this.#isInARow ? ", three in a row" : ""}`;
  }

  /** From 0 to 1, for a posting of each word in one field. */
  #closeness(a: Run, postingOfA: number, b: Run, postingOfB: number, doc: number, adjacent?: WordPair): number {
    const isSameTerm = !a.phrase && !b.phrase && a.postings === b.postings && postingOfA === postingOfB;
    const between = isSameTerm && a.match && b.match ? b.match.offset - a.match.offset - a.match.length : -1;
    // One reading is of both words, or they are parts of a term with at most a sign between them.
    if (a === b || (between >= 0 && between <= (a.match?.rest ?? 0) + 1)) {
      this.isAdjacent = this.#isOneTerm = true;
      this.#isInARow ||= adjacent !== undefined;
      return 1;
    }
    if (isSameTerm && a.match && b.match && a.match.offset !== b.match.offset) return NEAR;
    // Without positions, two words of a short field are likelier to be neighbours than two of a long one.
    if (!a.reading.inversion.hasPositions)
      return isSameTerm ? 0 : 1 / Math.max(decodeLength(a.postings.lengths[doc]), 2);

    const first = a.list;
    const second = b.list;
    const width = widthOf(a);
    let i = firstPositionIn(a, postingOfA);
    let j = firstPositionIn(b, postingOfB);
    const firstEnd = i + first.frequencies[postingOfA];
    const secondEnd = j + second.frequencies[postingOfB];
    this.#meter.spend(POSITION_STEPS + firstEnd - i + secondEnd - j);
    let closeness = 0;
    while (i < firstEnd && j < secondEnd) {
      const distance = second.positions[j] - first.positions[i] - width;
      if (distance > 0 && distance <= this.#gap) {
        closeness = 1;
        this.isAdjacent = true;
        this.#places.add(this.#placeOf(b, second.positions[j]));
        if (adjacent)
          this.#isInARow ||= adjacent.#isOneTerm || adjacent.#places.has(this.#placeOf(a, first.positions[i]));
      } else if (distance !== 0 && Math.abs(distance) <= NEAR_POSITIONS) {
        closeness = Math.max(closeness, NEAR);
      }
      if (distance > 0) i++;
      else j++;
    }
    return closeness;
  }

  /** One number for a position and its field. */
  #placeOf({ reading }: Run, position: number): number {
    return position * this.#before.fields.length + reading.fieldIndex;
  }
}

function highestWeight({ runs }: WordScorer): number {
  return runs.reduce((most, { reading, weight }) => Math.max(most, reading.field.boost * weight), 0);
}
