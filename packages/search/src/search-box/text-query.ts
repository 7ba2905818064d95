import type { Inversion } from "@termata/index/internal";
import type { MultiTermQuery } from "../multi-term/multi-term-query.js";
import { hashOf, Query } from "../queries/query.js";
import { matchingRuns } from "../rewrites/matching-terms.js";
import { Bm25, idf } from "../scoring/bm25.js";
import { conjunction } from "../scoring/conjunction.js";
import { disjunction } from "../scoring/disjunction.js";
import type { Scorer, Weight } from "../scoring/scorer.js";
import type { Searcher } from "../searcher.js";
import { BestTermScorer } from "./best-term-scorer.js";
import { countPostings, type PostingRun, runOfTerms } from "./posting-runs.js";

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
      const frequency = countPostings(best.flatMap(({ runs }) => runs.flat()));
      return frequency === 0 ? 0 : idf(Math.min(frequency, documentCount), documentCount);
    });
    const totalRarity = rarities.reduce((sum, rarity) => sum + rarity, 0);

    return (segment) => {
      const space = searcher.workspace(segment);
      const scorers = found.map((matches, word) => {
        const step = (boost * rarities[word]) / totalRarity / TIER_COUNT;
        const scored = matches.flatMap(({ expansion, inversion, runs }) => {
          const bm25 = new Bm25(searcher.statistics(inversion), expansion.boost, step, boost + step * expansion.tier);
          return runs[segment].map((run) => Object.assign(run, { inversion, bm25 }));
        });
        return scored.length > 0 ? new BestTermScorer(scored, space) : undefined;
      });
      const required = scorers.filter((_, word) => this.#words[word].isRequired);
      const optional = disjunction(
        scorers.flatMap((scorer, word) => (scorer && !this.#words[word].isRequired ? [scorer] : [])),
        1,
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
  readonly runs: readonly PostingRun[][];
}

/** The expansions that find something. */
function findTerms({ expansions }: ExpandedWord, searcher: Searcher): Found[] {
  return expansions.flatMap((expansion) => {
    const source = expansion.query.sourceFor(searcher);
    const inversion = searcher.inversion(source);
    if (!inversion) return [];
    const runs = searcher.segments.map((_, segment) => {
      const bounds = matchingRuns(source, searcher, inversion, segment);
      return Array.from({ length: bounds.length / 2 }, (_, i) =>
        runOfTerms(searcher, inversion, segment, bounds[2 * i], bounds[2 * i + 1]),
      );
    });
    return runs.some(({ length }) => length > 0) ? { expansion, inversion, runs } : [];
  });
}
