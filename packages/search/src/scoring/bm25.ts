import { decodeLength, inverseNormsOf, meanLengthOf, type Postings } from "@termata/index/internal";
import type { Evidence } from "./scorer.js";

// Lucene computes in 32-bit floats. Rounding where it does gives the same scores, and so the same ties.
const float = Math.fround;

/** More than a few roundings to 32 bits can add up to, as a share of the value. */
export const ROUNDING_ERROR: number = 2 ** -20;

/** What BM25 knows of a field across the whole index. */
export class FieldStatistics {
  /** The documents that have the field. */
  readonly documentCount: number;
  readonly meanLength: number;
  /** By length byte: `1 / (k1 × (1 − b + b × length / meanLength))`. */
  readonly inverseNorms: Float32Array;

  constructor(documentCount: number, tokenCount: number) {
    this.documentCount = documentCount;
    this.meanLength = meanLengthOf({ documentCount, tokenCount });
    this.inverseNorms = inverseNormsOf(this.meanLength);
  }

  /** What the peaks of a segment, which go by its own mean length, must be multiplied by to be bounds here. */
  peakScale(postings: Postings): number {
    const ratio = this.meanLength / meanLengthOf(postings);
    return ratio === 1 ? 1 : Math.max(ratio, 1) * (1 + ROUNDING_ERROR);
  }
}

/** How rare a term in `documentFrequency` of `documentCount` documents is. */
export function idf(documentFrequency: number, documentCount: number): number {
  return float(Math.log(1 + (documentCount - documentFrequency + 0.5) / (documentFrequency + 0.5)));
}

/** `weight × tf / (tf + norm)`, arranged as Lucene does. */
function saturate(weight: number, frequency: number, inverseNorm: number): number {
  return float(weight - float(weight / float(1 + float(frequency * inverseNorm))));
}

/** Scores one term or phrase: `floor + boost × idf × tf / (tf + norm)`. */
export class Bm25 {
  /** `boost × idf`, which the score approaches as the frequency grows. At 0, scores need not be computed. */
  readonly weight: number;
  readonly floor: number;
  readonly statistics: FieldStatistics;
  readonly #boost: number;
  readonly #idf: number;

  constructor(statistics: FieldStatistics, boost: number, rarity: number, floor = 0) {
    this.statistics = statistics;
    this.weight = float(float(boost) * float(rarity));
    this.floor = floor;
    this.#boost = boost;
    this.#idf = rarity;
  }

  score(frequency: number, lengthByte: number): number {
    return this.floor + saturate(this.weight, frequency, this.statistics.inverseNorms[lengthByte]);
  }

  /** No posting with this impact or less scores more. */
  bound(impact: number): number {
    return this.floor + saturate(this.weight, impact, 1);
  }

  /** A posting with less impact than this scores less than `score`. Comparing impacts saves a division for each. */
  leastImpact(score: number): number {
    const share = (score - this.floor) / this.weight - ROUNDING_ERROR;
    return share >= 1 ? Infinity : share > 0 ? share / (1 - share) : 0;
  }

  /** The parts of `score`, for what `subject` describes. */
  explain(subject: string, frequency: number, lengthByte: number, marks: Evidence["marks"]): Evidence {
    const { documentCount, meanLength, inverseNorms } = this.statistics;
    const part = (value: number, description: string, ...parts: Evidence[]): Evidence => ({
      value,
      description,
      parts,
    });
    const parts = [
      part(this.#boost, "boost"),
      part(this.#idf, `idf, among ${documentCount} documents with the field`),
      part(
        saturate(1, frequency, inverseNorms[lengthByte]),
        "tf, from",
        part(frequency, "frequency"),
        part(decodeLength(lengthByte), "length of the field"),
        part(meanLength, "mean length of the field"),
      ),
    ];
    const description = `${subject}, ${this.floor === 0 ? "" : `${this.floor} plus `}the product of`;
    return { value: this.score(frequency, lengthByte), description, parts, marks };
  }
}
