import { hasBit } from "@termata/index/internal";
import { ROUNDING_ERROR } from "../scoring/bm25.js";
import type { DocSet } from "../scoring/doc-set.js";
import { type Contest, type Evidence, NO_MATCH, type Scorer, type Subject } from "../scoring/scorer.js";
import { intersect, Union } from "../scoring/set-algebra.js";
import type { Workspace } from "../scoring/workspace.js";
import { explainWord, part } from "./explain-word.js";
import { countPostings } from "./run-table.js";
import { coverageOf, IN_A_ROW, pairWeight } from "./weights.js";
import { WholeField } from "./whole-field.js";
import { WordPair } from "./word-pair.js";
import type { WordScorer } from "./word-scorer.js";

/** Bounds are raised by this much, as they add up in another order than scores do. */
const SLACK = 1 + ROUNDING_ERROR;
/** Scoring a document costs about as much as passing over this many postings. */
const POSTINGS_A_SCORE = 32;

/**
 * `find` in one segment. A score is a pure function of the document, so pages never overlap:
 *
 *     (the words + the pairs of neighbours + a whole field) × coverage
 *
 * It is worked out in three stages, each dearer than the last, and given up once its bound falls short: which words
 * the document has, what they score, and where they stand.
 */
export class FindScorer implements Scorer {
  readonly #words: readonly WordScorer[];
  /** Pair `i` is of the words `i` and `i + 1`. */
  readonly #pairs: readonly WordPair[];
  readonly #wholeField: WholeField;
  readonly #matches: DocSet;
  readonly #boost: number;
  readonly #space: Workspace;
  /** By word: its documents, its share of the words' rarity, and its bound. */
  readonly #bits: readonly Int32Array[];
  readonly #shares: readonly number[];
  readonly #wordBounds: readonly number[];
  /** The first places hold the words of the document last scored. */
  readonly #present: Int32Array;

  constructor(words: readonly WordScorer[], boost: number, space: Workspace) {
    const totalRarity = words.reduce((sum, { word }) => sum + word.rarity, 0);
    const weight = pairWeight(words[words.length - 1].word.place - words[0].word.place);
    this.#words = words;
    this.#pairs = words.slice(1).map((after, i) => new WordPair(words[i], after, weight, space.meter));
    this.#wholeField = new WholeField(words);
    this.#matches = matchesOf(words, space);
    this.#boost = boost;
    this.#space = space;
    this.#bits = words.map(({ documents }) => documents.bits as Int32Array);
    this.#shares = words.map(({ word }) => word.rarity / totalRarity);
    this.#wordBounds = words.map(({ maxScore }) => maxScore);
    this.#present = new Int32Array(words.length);
  }

  get cost(): number {
    return this.#matches.size;
  }

  get maxScore(): number {
    return this.#boost * SLACK * (this.#boundOf(this.#words.map(() => true)) + this.#wholeField.maxScore);
  }

  matches(among: DocSet | undefined): DocSet {
    return intersect(this.#matches, among, this.#space);
  }

  /** `bonuses` receives what the score has beside the words, and last the coverage. */
  scoreOf(doc: number, floor: number, bonuses?: Evidence[]): number {
    if (!this.#matches.has(doc)) return NO_MATCH;
    const words = this.#words;
    const pairs = this.#pairs;
    const present = this.#present;
    let count = 0;
    let share = 0;
    let wordsBound = 0;
    let pairsBound = 0;
    for (let i = 0, streak = 0; i < words.length; i++) {
      streak = hasBit(this.#bits[i], doc) ? streak + 1 : 0;
      if (streak === 0) continue;
      present[count++] = i;
      share += this.#shares[i];
      wordsBound += this.#wordBounds[i];
      if (streak > 1) pairsBound += pairs[i - 1].maxScore * (streak > 2 ? IN_A_ROW : 1);
    }
    this.#space.meter.spend(words.length);
    const hasAll = count === words.length;
    const wholeBound = hasAll ? this.#wholeField.maxScore : 0;
    const bound = (wordsBound + pairsBound + wholeBound) * this.#boost * SLACK;
    // Coverage is at most 1, and takes a power to work out.
    if (bound < floor || (!hasAll && bound * coverageOf(share, words.length) < floor)) return NO_MATCH;

    let sum = 0;
    share = 0;
    for (let at = 0; at < count; at++) {
      const word = words[present[at]];
      sum += word.scoreOf(doc);
      share += this.#shares[present[at]] * word.bestWeight;
    }
    const wholeInOrder = hasAll ? this.#wholeField.scoreOf(doc, true) : 0;
    if ((sum + pairsBound + wholeInOrder) * this.#boost * SLACK < floor) return NO_MATCH;

    let isInOrder = true;
    let adjacent: WordPair | undefined;
    for (let at = 1; at < count; at++) {
      const pair = present[at] === present[at - 1] + 1 ? pairs[present[at - 1]] : undefined;
      const bonus = pair ? pair.scoreOf(doc, adjacent) : 0;
      if (pair && bonus > 0) bonuses?.push(part(bonus, pair.describe()));
      sum += bonus;
      adjacent = pair?.isAdjacent ? pair : undefined;
      isInOrder &&= adjacent !== undefined;
    }
    const whole = isInOrder || wholeInOrder === 0 ? wholeInOrder : this.#wholeField.scoreOf(doc, false);
    if (whole > 0) bonuses?.push(part(whole, "a field that is just these words"));
    const coverage = coverageOf(share, words.length);
    bonuses?.push(part(coverage, "coverage, from", [part(share, "the share of the words' idf that it has")]));
    return (sum + whole) * coverage * this.#boost;
  }

  /**
   * Takes the words one by one, the rarest first. Each offers the documents that could win with it and the words
   * after it, since any that has an earlier word has had its chance.
   */
  propose(contest: Contest, rest: number): void {
    const words = this.#words;
    const byRarity = [...words.keys()].sort((a, b) => words[b].word.rarity - words[a].word.rarity);
    if (this.#boost === 0 || POSTINGS_A_SCORE * contest.matches.size < countPostings(words[byRarity[0]].runs)) {
      contest.offerAll();
      return;
    }
    this.#wholeField.propose(contest, this.#space.meter);
    const isLeft = words.map(() => true);
    for (const i of byRarity) {
      const share = this.#shares.reduce((sum, own, j) => (isLeft[j] ? sum + own : sum), 0);
      const others = this.#boundOf(isLeft) - this.#wordBounds[i];
      const factor = this.#boost * coverageOf(share, words.length) * SLACK;
      const needed = (): number => (contest.threshold - rest) / factor - others;
      if (needed() > this.#wordBounds[i]) return;
      words[i].propose(contest, needed);
      // Every match has a required word.
      if (words[i].word.isRequired) return;
      isLeft[i] = false;
    }
  }

  explain(subject: Subject): Evidence | undefined {
    const bonuses: Evidence[] = [];
    const score = this.scoreOf(subject.doc, NO_MATCH, bonuses);
    if (score === NO_MATCH) return undefined;
    const coverage = bonuses.pop() as Evidence;
    const found = this.#words.filter(({ documents }) => documents.has(subject.doc));
    const terms = [...found.map((word) => explainWord(word, subject)), ...bonuses];
    const sum = terms.reduce((total, { value }) => total + value, 0);
    return part(score, "the product of", [part(sum, "the sum of", terms), coverage, part(this.#boost, "boost")]);
  }

  /** The most that these words, and the pairs among them, can add up to. */
  #boundOf(isAmong: readonly boolean[]): number {
    let bound = 0;
    for (let i = 0, streak = 0; i < isAmong.length; i++) {
      streak = isAmong[i] ? streak + 1 : 0;
      if (streak > 0) bound += this.#wordBounds[i];
      if (streak > 1) bound += this.#pairs[i - 1].maxScore * (streak > 2 ? IN_A_ROW : 1);
    }
    return bound;
  }
}

function matchesOf(words: readonly WordScorer[], space: Workspace): DocSet {
  const required = words.filter(({ word }) => word.isRequired).map(({ matches }) => matches);
  if (required.length > 0) return required.reduce((a, b) => intersect(a, b, space));
  if (words.length === 1) return words[0].matches;
  return words.reduce((union, { matches }) => union.add(matches), new Union(space)).finish();
}
