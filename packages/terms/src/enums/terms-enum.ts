/**
 * A lazy cursor over terms in code point order. It starts before the first one.
 * Iterating and `toArray` move it, and give the terms after the current one.
 */
export interface TermsEnum extends Iterable<string> {
  /** Moves to the next term, and says whether there was one. */
  advance(): boolean;
  /** Moves, in either direction, to the first term that is not before `term`, and says whether there is one. */
  seekCeil(term: string): boolean;
  /** The current term. Its string is made only when this is read. Throws a `RangeError` where there is none. */
  readonly term: string;
  /** The place of the current term in the dictionary, or -1 where there is none. */
  readonly ordinal: number;
  /** How well the current term matches, for rewrites that score or keep the best terms. Missing means 1. */
  readonly boost?: number;
  /** The dictionary nodes entered so far to find the terms, and the terms that an accelerator had to check. */
  readonly nodesVisited: number;
  toArray(): string[];
}

/** What every `TermsEnum` does alike. */
export abstract class BaseTermsEnum implements TermsEnum {
  abstract advance(): boolean;
  abstract seekCeil(term: string): boolean;
  abstract get term(): string;
  abstract get ordinal(): number;
  abstract get nodesVisited(): number;

  toArray(): string[] {
    const terms: string[] = [];
    while (this.advance()) terms.push(this.term);
    return terms;
  }

  *[Symbol.iterator](): Iterator<string> {
    while (this.advance()) yield this.term;
  }
}
