import type { EditOptions } from "@termata/automaton";
import { resolveEditOptions } from "@termata/automaton/internal";
import {
  checkBound,
  checkNumber,
  checkOptions,
  checkSpelling,
  checkString,
  toCodePoints,
} from "@termata/automaton/support";
import type { TermDictionary, TermsEnum } from "@termata/terms";
import { type NearTerm, nearTerms, termsAt } from "@termata/terms/internal";
import { escapeQuery, fieldPrefix, plainNumber } from "../queries/escape.js";
import { hashOf, sameItems } from "../queries/query.js";
import type { TermsAttributes } from "../rewrites/rewrite-method.js";
import { topTermsBlended } from "../rewrites/top-terms.js";
import { type MultiTermOptions, MultiTermQuery, sameFieldAndRewrite } from "./multi-term-query.js";

/** Options of `FuzzyQuery`. */
export interface FuzzyQueryOptions extends EditOptions, MultiTermOptions {
  /**
   * In place of `maxEdits`: match where `1 − edits / min(query length, term length)` is above this, from 0 up to 1.
   * Swaps then count as one edit only if `transpositions` is set.
   */
  readonly minimumSimilarity?: number;
  /** How many of the nearest terms the default rewrite keeps. The default is 50. */
  readonly maxExpansions?: number;
}

const OPTION_NAMES = ["maxEdits", "minimumSimilarity", "prefixLength", "maxExpansions", "transpositions", "rewrite"];
const float = Math.fround;

/** The documents that have a term near `term`. Nearer terms have higher boosts, and the term itself the highest. */
export class FuzzyQuery extends MultiTermQuery {
  readonly term: string;
  /** With a `minimumSimilarity`, the most edits that it can allow for this term. */
  readonly maxEdits: number;
  readonly minimumSimilarity: number | undefined;
  readonly prefixLength: number;
  readonly maxExpansions: number;
  readonly transpositions: boolean;
  readonly #length: number;

  constructor(field: string, term: string, options: FuzzyQueryOptions = {}) {
    const {
      minimumSimilarity,
      maxExpansions = 50,
      transpositions = minimumSimilarity === undefined,
    } = checkOptions(options);
    checkSpelling(options, OPTION_NAMES);
    checkBound(maxExpansions, "maxExpansions", 1);
    super(field, { rewrite: options.rewrite ?? topTermsBlended(maxExpansions) });
    checkString(term, "term");
    const { maxEdits, prefixLength } = resolveEditOptions(options);
    this.term = term;
    this.#length = toCodePoints(term).length;
    this.minimumSimilarity = minimumSimilarity;
    this.maxEdits =
      minimumSimilarity === undefined ? maxEdits : editsAllowedBy(minimumSimilarity, this.#length, options);
    this.prefixLength = prefixLength;
    this.maxExpansions = maxExpansions;
    this.transpositions = transpositions;
  }

  termsEnum(dictionary: TermDictionary, attributes?: TermsAttributes): TermsEnum {
    const { term, prefixLength, transpositions } = this;
    // The best that a number of edits can score is with a term no shorter than the query.
    const lowest = attributes?.lowestCompetitiveBoost ?? -Infinity;
    let { maxEdits } = this;
    if (lowest >= 0) maxEdits = Math.min(maxEdits, this.#length);
    while (lowest >= 0 && maxEdits > 0 && this.#boostOf({ edits: maxEdits, length: Infinity }) < lowest) maxEdits--;

    const found = nearTerms(dictionary, term, { maxEdits, prefixLength, transpositions });
    const ordinals: number[] = [];
    const boosts: number[] = [];
    for (const near of found.terms) {
      const boost = this.#boostOf(near);
      if (boost < lowest || (this.minimumSimilarity !== undefined && boost <= 0)) continue;
      ordinals.push(near.ordinal);
      boosts.push(boost);
    }
    return termsAt(dictionary, ordinals, { boosts, nodesVisited: found.nodesVisited });
  }

  override equals(other: unknown): boolean {
    return (
      other instanceof FuzzyQuery && sameFieldAndRewrite(other, this) && sameItems(other.#settings(), this.#settings())
    );
  }

  override hashCode(): number {
    return hashOf("fuzzy", this.field, ...this.#settings());
  }

  /** The syntax has no way to say `prefixLength`, `maxExpansions`, `transpositions` or a similarity of 0. */
  override toString(defaultField?: string): string {
    const reach = plainNumber(this.minimumSimilarity ?? this.maxEdits);
    return `${fieldPrefix(this.field, defaultField)}${escapeQuery(this.term)}~${this.minimumSimilarity === 0 ? "0.0" : reach}`;
  }

  #boostOf({ edits, length }: Omit<NearTerm, "ordinal">): number {
    if (edits === 0) return 1;
    const similarity = similarityOf(edits, Math.min(length, this.#length));
    if (this.minimumSimilarity === undefined) return similarity;
    const minimum = float(this.minimumSimilarity);
    return float(float(similarity - minimum) * float(1 / float(1 - minimum)));
  }

  #settings(): (string | number | boolean | undefined)[] {
    return [
      this.term,
      this.maxEdits,
      this.minimumSimilarity,
      this.prefixLength,
      this.maxExpansions,
      this.transpositions,
    ];
  }
}

/** In 32-bit floats, as in Lucene, which decides the terms that lie right at a minimum. */
function similarityOf(edits: number, length: number): number {
  return float(1 - float(edits / length));
}

function editsAllowedBy(minimum: number, length: number, { maxEdits }: EditOptions): number {
  checkNumber(minimum, "minimumSimilarity", minimum >= 0 && minimum < 1, "at least 0 and below 1");
  if (maxEdits !== undefined) throw new RangeError("A fuzzy query takes maxEdits or minimumSimilarity, not both");
  let edits = 0;
  while (similarityOf(edits + 1, length) > float(minimum)) edits++;
  return edits;
}
