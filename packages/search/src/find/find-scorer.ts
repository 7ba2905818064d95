import { hasBit } from "@termata/index/internal";
import { ROUNDING_ERROR } from "../scoring/bm25.js";
import type { DocSet } from "../scoring/doc-set.js";
import {
  type Contest,
  type Evidence,
  NO_MATCH,
  POSTINGS_A_SCORE,
  type Scorer,
  type Subject,
} from "../scoring/scorer.js";
import { intersect, Union } from "../scoring/set-algebra.js";
import type { Workspace } from "../scoring/workspace.js";
import { countPostings } from "../search-box/posting-runs.js";
import { explainWord, part } from "./explain-word.js";
import { coverageOf, IN_A_ROW, pairWeight } from "./weights.js";
import { WholeField } from "./whole-field.js";
import { WordPair } from "./word-pair.js";
import type { WordScorer } from "./word-scorer.js";

/** Bounds are raised by this much, as they add up in another order than scores do. */
const SLACK = 1 + ROUNDING_ERROR;
/** With more words than this, a survey for each of a document's postings costs more than scoring it once. */
const FEW_WORDS = 8;
const NO_DOCUMENT = -1;

/** Some of the words: how many, their share of the rarity, and the most that they and their pairs score. */
interface Survey {
  readonly count: number;
  readonly share: number;
  readonly wordsBound: number;
  readonly pairsBound: number;
}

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
  /** By word: its documents, and its share of the words' rarity. */
  readonly #bits: readonly Int32Array[];
  readonly #shares: readonly number[];
  /** The first places hold the words of the last survey. */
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
    this.#present = new Int32Array(words.length);
  }

  get cost(): number {
    return this.#matches.size;
  }

  get maxScore(): number {
    const { wordsBound, pairsBound } = this.#survey(
      NO_DOCUMENT,
      this.#words.map(() => true),
    );
    return this.#boost * SLACK * (wordsBound + pairsBound + this.#wholeField.maxScore);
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
    const survey = this.#survey(doc);
    const { count, pairsBound } = survey;
    const hasAll = count === words.length;
    let bound = survey.wordsBound + pairsBound + (hasAll ? this.#wholeField.maxScore : 0);
    const least = floor / this.#factorBound(survey.share);

    let sum = 0;
    let share = 0;
    for (let at = 0; at < count; at++) {
      if (bound < least) return NO_MATCH;
      const word = words[present[at]];
      const score = word.scoreOf(doc);
      sum += score;
      bound += score - word.maxScore;
      share += this.#shares[present[at]] * word.bestWeight;
    }
    const wholeInOrder = hasAll ? this.#wholeField.scoreOf(doc, true) : 0;
    if ((sum + pairsBound + wholeInOrder) * this.#factorBound(share) < floor) return NO_MATCH;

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
      const { maxScore, word } = words[i];
      const left = this.#survey(NO_DOCUMENT, isLeft);
      const others = left.wordsBound + left.pairsBound - maxScore;
      const factor = this.#boost * coverageOf(left.share, words.length) * SLACK;
      const needed = (): number => (contest.threshold - rest) / factor - others;
      if (needed() > maxScore) return;
      words[i].propose(contest, needed, (doc, most) => {
        if (words.length > FEW_WORDS || this.#boundWith(doc, most - maxScore) + rest >= contest.threshold)
          contest.offer(doc);
      });
      // Every match has a required word.
      if (word.isRequired) return;
      isLeft[i] = false;
    }
  }

  explain(subject: Subject): Evidence | undefined {
    const bonuses: Evidence[] = [];
    const score = this.scoreOf(subject.doc, NO_MATCH, bonuses);
    if (score === NO_MATCH) return undefined;
    const coverage = bonuses.pop() as Evidence;
    const found = this.#words.filter(({ documents }) => documents.has(subject.doc));
    const terms = [...found.map((word) => explainWord(word, subject, this.#space.meter)), ...bonuses];
    const sum = terms.reduce((total, { value }) => total + value, 0);
    return part(score, "the product of", [part(sum, "the sum of", terms), coverage, part(this.#boost, "boost")]);
  }

  /** Notes the words that `doc` has, or else those that `isAmong` picks, and the most that they can add up to. */
  #survey(doc: number, isAmong?: readonly boolean[]): Survey {
    const words = this.#words;
    let count = 0;
    let share = 0;
    let wordsBound = 0;
    let pairsBound = 0;
    for (let i = 0, row = 0; i < words.length; i++) {
      row = (isAmong ? isAmong[i] : hasBit(this.#bits[i], doc)) ? row + 1 : 0;
      if (row === 0) continue;
      this.#present[count++] = i;
      share += this.#shares[i];
      wordsBound += words[i].maxScore;
      if (row > 1) pairsBound += this.#pairs[i - 1].maxScore * (row > 2 ? IN_A_ROW : 1);
    }
    this.#space.meter.spend(2 * words.length);
    return { count, share, wordsBound, pairsBound };
  }

  /** The most that `doc` scores without a whole field, with `change` added to the bounds of its words. */
  #boundWith(doc: number, change: number): number {
    const { share, wordsBound, pairsBound } = this.#survey(doc);
    return (wordsBound + change + pairsBound) * this.#factorBound(share);
  }

  /** At least the boost times the coverage. A root lies below its tangent at 1, which is far quicker to work out. */
  #factorBound(share: number): number {
    return this.#boost * SLACK * (1 - (1 - share) / this.#words.length);
  }
}

function matchesOf(words: readonly WordScorer[], space: Workspace): DocSet {
  const required = words.filter(({ word }) => word.isRequired).map(({ matches }) => matches);
  if (required.length > 0) return required.reduce((a, b) => intersect(a, b, space));
  if (words.length === 1) return words[0].matches;
  return words.reduce((union, { matches }) => union.add(matches), new Union(space)).finish();
}
