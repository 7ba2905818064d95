import { compareCodePoints } from "@termata/automaton/support";
import type { TermDictionary, TermsEnum } from "@termata/terms";
import { BaseTermsEnum } from "@termata/terms/internal";

/** Keep the term, skip it, stop for good, or skip ahead to a later term. */
export type TermVerdict = boolean | "end" | { readonly seek: string };

// Typed by what it adds, so that the public declaration names no internal path.
const IterableEnum: abstract new () => { toArray(): string[]; [Symbol.iterator](): Iterator<string> } = BaseTermsEnum;

/** The terms of a dictionary, or of another enum, that `accept` keeps. */
export abstract class FilteredTermsEnum extends IterableEnum implements TermsEnum {
  /** The boost of the current term. `accept` may set it. */
  boost = 1;
  readonly #source: TermsEnum;
  #state: "before" | "on" | "after" = "before";

  constructor(source: TermsEnum | TermDictionary) {
    super();
    this.#source = "advance" in source ? source : source.terms();
  }

  /** Judges each term in turn. */
  protected abstract accept(term: string): TermVerdict;

  get term(): string {
    if (this.#state !== "on")
      throw new RangeError("There is no current term: call advance first, and check its answer");
    return this.#source.term;
  }

  get ordinal(): number {
    return this.#state === "on" ? this.#source.ordinal : -1;
  }

  get nodesVisited(): number {
    return this.#source.nodesVisited;
  }

  advance(): boolean {
    return this.#state !== "after" && this.#settle(this.#source.advance());
  }

  seekCeil(term: string): boolean {
    return this.#settle(this.#source.seekCeil(term));
  }

  /** Moves on from where the source stands to a term that is kept. */
  #settle(isOnTerm: boolean): boolean {
    const source = this.#source;
    this.#state = "on";
    for (let hasTerm = isOnTerm; hasTerm; ) {
      const { term } = source;
      const verdict = this.accept(term);
      if (verdict === true) return true;
      if (verdict === "end") break;
      if (verdict !== false && typeof verdict?.seek !== "string")
        throw new TypeError('accept must return true, false, "end" or { seek }');
      // A seek that does not go forwards would never end.
      hasTerm = verdict && compareCodePoints(verdict.seek, term) > 0 ? source.seekCeil(verdict.seek) : source.advance();
    }
    this.#state = "after";
    return false;
  }
}
