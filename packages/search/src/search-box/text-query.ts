import type { Inversion, Postings } from "@termata/index/internal";
import type { MultiTermQuery } from "../multi-term/multi-term-query.js";
import { hashOf, Query } from "../queries/query.js";
import { matchingRuns } from "../rewrites/matching-terms.js";
import { ordinalsOf } from "../rewrites/term-set-query.js";
import { Bm25, idf } from "../scoring/bm25.js";
import { conjunction } from "../scoring/conjunction.js";
import { disjunction } from "../scoring/disjunction.js";
import type { Scorer, Weight } from "../scoring/scorer.js";
import { TermScorer } from "../scoring/term-scorer.js";
import type { Searcher } from "../searcher.js";

/** How well a term stands for a typed word. A higher tier always wins. */
export const TIERS = { twoTypos: 0, oneTypo: 1, completion: 2, sameStem: 3, exact: 4 } as const;
const TIER_COUNT = 5;

/** Terms that can stand for a word. */
export interface Expansion {
  readonly query: MultiTermQuery;
  readonly tier: number;
  /** The boost of its field, as a share of the highest. */
  readonly boost: number;
}

/** A typed word. Its expansions come best tier first. */
interface ExpandedWord {
  readonly expansions: readonly Expansion[];
  readonly isRequired: boolean;
}

/**
 * What a search box asks. A word scores `1 + share × (tier + tf) / 5` by its best term, where the words' shares go by
 * their rarity and add up to 1, and `tf` is BM25's, below 1. So the whole part of a score is the number of words found.
 */
export class TextQuery extends Query {
  readonly #words: readonly ExpandedWord[];

  constructor(words: readonly ExpandedWord[]) {
    super();
    this.#words = words;
  }

  equals(other: unknown): boolean {
    return other instanceof TextQuery && other.#key() === this.#key();
  }

  hashCode(): number {
    return hashOf(this.#key());
  }

  /** As Lucene shows a best-of query. The syntax does not read it. */
  toString(defaultField?: string): string {
    const write = ({ expansions, isRequired }: ExpandedWord): string =>
      `${isRequired ? "+" : ""}(${expansions.map(({ query }) => query.toString(defaultField)).join(" | ")})`;
    return this.#words.map(write).join(" ");
  }

  /** @internal */
  override get subqueries(): readonly Query[] {
    return this.#words.flatMap(({ expansions }) => expansions.map(({ query }) => query));
  }

  /** @internal */
  override weigh(searcher: Searcher, boost: number): Weight {
    const { documentCount } = searcher;
    const found = this.#words.map((word) => findTerms(word, searcher));
    const rarities = found.map((matches) => {
      const best = matches.filter(({ expansion }) => expansion.tier === matches[0].expansion.tier);
      const frequency = best.reduce((sum, { postingCount }) => sum + postingCount, 0);
      return frequency === 0 ? 0 : idf(Math.min(frequency, documentCount), documentCount);
    });
    const totalRarity = rarities.reduce((sum, rarity) => sum + rarity, 0);

    return (segment) => {
      const space = searcher.workspace(segment);
      const scorers = found.map((matches, word) => {
        const step = (boost * rarities[word]) / totalRarity / TIER_COUNT;
        const terms = matches.flatMap(({ expansion, inversion, ordinals }) => {
          const bm25 = new Bm25(searcher.statistics(inversion), expansion.boost, step, boost + step * expansion.tier);
          const postings = searcher.segments[segment].postings[inversion.slot];
          return ordinals[segment].map((ordinal) => new TermScorer(inversion, postings, ordinal, bm25, space));
        });
        return disjunction(terms, { minimum: 1, combine: "best" }, space);
      });
      const required = scorers.filter((_, word) => this.#words[word].isRequired);
      const optional = disjunction(
        scorers.filter((_, word) => !this.#words[word].isRequired),
        { minimum: 1, combine: "sum" },
        space,
      );
      if (required.length === 0) return optional;
      return required.includes(undefined)
        ? undefined
        : conjunction({ required: required as Scorer[], optional }, space);
    };
  }

  #key(): string {
    return `${this} ${this.#words.flatMap(({ expansions }) => expansions.map(({ tier, boost }) => [tier, boost]))}`;
  }
}

/** The terms that an expansion found, by segment. */
interface Found {
  readonly expansion: Expansion;
  readonly inversion: Inversion;
  readonly ordinals: readonly number[][];
  readonly postingCount: number;
}

/** The expansions that find something. A term belongs only to the best one that finds it. */
function findTerms({ expansions }: ExpandedWord, searcher: Searcher): Found[] {
  const taken = new Map<Postings, Set<number>>();
  return expansions.flatMap((expansion) => {
    const source = expansion.query.sourceFor(searcher);
    const inversion = searcher.inversion(source);
    if (!inversion) return [];
    let postingCount = 0;
    const ordinals = searcher.segments.map(({ postings: { [inversion.slot]: postings } }, segment) => {
      const seen = taken.get(postings) ?? new Set();
      taken.set(postings, seen);
      const fresh = ordinalsOf(matchingRuns(source, searcher, inversion, segment)).filter(
        (ordinal) => seen.size < seen.add(ordinal).size,
      );
      for (const ordinal of fresh) postingCount += postings.starts[ordinal + 1] - postings.starts[ordinal];
      return fresh;
    });
    return postingCount > 0 ? [{ expansion, inversion, ordinals, postingCount }] : [];
  });
}
