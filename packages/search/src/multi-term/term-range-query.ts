import type { Bounds } from "@termata/automaton";
import { checkBounds } from "@termata/automaton/internal";
import { checkType } from "@termata/automaton/support";
import { isDate } from "@termata/index/internal";
import type { TermDictionary, TermsEnum } from "@termata/terms";
import { termsWithin } from "@termata/terms/internal";
import { fieldPrefix, quote } from "../queries/escape.js";
import { hashOf, sameItems } from "../queries/query.js";
import { type Bound, encodedBounds, isNumeric, mapBounds, toTerm } from "../queries/values.js";
import type { Searcher } from "../searcher.js";
import { EncodedQuery } from "./encoded-query.js";
import { type MultiTermOptions, MultiTermQuery, sameFieldAndRewrite } from "./multi-term-query.js";

/** The documents that have a term within some bounds: in code point order, or by value in a number or date field. */
export class TermRangeQuery extends MultiTermQuery implements Bounds<Bound> {
  readonly gte: Bound | undefined;
  readonly gt: Bound | undefined;
  readonly lte: Bound | undefined;
  readonly lt: Bound | undefined;

  constructor(field: string, bounds: Bounds<Bound | Date> = {}, options?: MultiTermOptions) {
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
    // The syntax has no infinity, and no value is one.
    const from = (gt ?? gte ?? -Infinity) === -Infinity ? "[*" : gt === undefined ? `[${gte}` : `{${gt}`;
    const to = (lt ?? lte ?? Infinity) === Infinity ? "*]" : lt === undefined ? `${lte}]` : `${lt}}`;
    return `${fieldPrefix(this.field, defaultField)}${from} TO ${to}`;
  }

  /** @internal */
  override sourceFor(searcher: Searcher): MultiTermQuery {
    const inversion = searcher.inversion(this);
    if (!inversion || !isNumeric(inversion)) return this;
    const bounds = encodedBounds(this, inversion);
    return new EncodedQuery(this, (dictionary) => termsWithin(dictionary, bounds));
  }

  #texts(): (string | undefined)[] {
    return Object.values(mapBounds(this, String));
  }
}

function checkBound(bound: Bound | Date): Bound {
  if (isDate(bound)) return toTerm(bound, "A bound");
  checkType(
    typeof bound === "string" || (typeof bound === "number" && !Number.isNaN(bound)),
    "A bound",
    "a string, a number or a Date",
    bound,
  );
  return bound;
}
