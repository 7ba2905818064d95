import type { Bounds } from "@termata/automaton";
import { checkBounds } from "@termata/automaton/internal";
import { checkType } from "@termata/automaton/support";
import { holdsNumbers, numberToTerm, parseNumber } from "@termata/index/internal";
import type { TermDictionary, TermsEnum } from "@termata/terms";
import { termsWithin } from "@termata/terms/internal";
import { fieldPrefix, quote } from "../queries/escape.js";
import { hashOf, sameItems } from "../queries/query.js";
import type { Searcher } from "../searcher.js";
import { EncodedQuery } from "./encoded-query.js";
import { type MultiTermOptions, MultiTermQuery, sameFieldAndRewrite } from "./multi-term-query.js";

type Bound = string | number;

/** The documents that have a term within some bounds: in code point order, or by value in a number field. */
export class TermRangeQuery extends MultiTermQuery implements Bounds<Bound> {
  readonly gte: Bound | undefined;
  readonly gt: Bound | undefined;
  readonly lte: Bound | undefined;
  readonly lt: Bound | undefined;

  constructor(field: string, bounds: Bounds<Bound> = {}, options?: MultiTermOptions) {
    super(field, options);
    checkBounds(bounds);
    ({ gte: this.gte, gt: this.gt, lte: this.lte, lt: this.lt } = mapBounds(bounds, checkBound));
  }

  termsEnum(dictionary: TermDictionary): TermsEnum {
    return termsWithin(dictionary, mapBounds(this, String));
  }

  override equals(other: unknown): boolean {
    return (
      other instanceof TermRangeQuery && sameFieldAndRewrite(other, this) && sameItems(other.#texts(), this.#texts())
    );
  }

  override hashCode(): number {
    return hashOf("range", this.field, ...this.#texts());
  }

  override toString(defaultField?: string): string {
    const { gte, gt, lte, lt } = mapBounds(this, (bound) =>
      /^(?!TO$)[\p{L}\p{N}._+-]+$/u.test(String(bound)) ? bound : quote(String(bound)),
    );
    const from = gt === undefined ? `[${gte ?? "*"}` : `{${gt}`;
    const to = lt === undefined ? `${lte ?? "*"}]` : `${lt}}`;
    return `${fieldPrefix(this.field, defaultField)}${from} TO ${to}`;
  }

  /** @internal */
  override sourceFor(searcher: Searcher): MultiTermQuery {
    if (!holdsNumbers(searcher.inversion(this))) return this;
    const encoded = mapBounds(this, (bound) => {
      const value = typeof bound === "number" ? bound : parseNumber(bound);
      if (value === undefined)
        throw new RangeError(`Field ${quote(this.field)} holds numbers, and ${quote(String(bound))} is not one`);
      return numberToTerm(value);
    });
    return new EncodedQuery(this, new TermRangeQuery(this.field, encoded));
  }

  #texts(): (string | undefined)[] {
    return Object.values(mapBounds(this, String));
  }
}

function mapBounds<T>({ gte, gt, lte, lt }: Bounds<Bound>, change: (bound: Bound) => T): Bounds<T> {
  const map = (bound: Bound | undefined): T | undefined => (bound === undefined ? undefined : change(bound));
  return { gte: map(gte), gt: map(gt), lte: map(lte), lt: map(lt) };
}

function checkBound(bound: Bound): Bound {
  checkType(
    typeof bound === "string" || (typeof bound === "number" && !Number.isNaN(bound)),
    "A bound",
    "a string or a number",
    bound,
  );
  return bound;
}
