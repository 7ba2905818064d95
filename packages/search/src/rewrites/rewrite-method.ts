import type { TermDictionary, TermsEnum } from "@termata/terms";
import type { Query } from "../queries/query.js";
import type { Searcher, TermScope } from "../searcher.js";

/** What a rewrite and the terms enums of all segments share. */
export interface TermsAttributes {
  /**
   * A top-terms rewrite raises this as its queue fills: no term with a lower boost can get in any more,
   * so an enum may skip those. It starts at `-Infinity`.
   */
  lowestCompetitiveBoost: number;
}

/** What a rewrite method needs of a `MultiTermQuery`. */
export interface TermSource extends Query, TermScope {
  termsEnum(dictionary: TermDictionary, attributes?: TermsAttributes): TermsEnum;
}

/** Turns a query for many terms into one that can be scored. */
export interface RewriteMethod {
  rewrite(query: TermSource, searcher: Searcher): Query;
}

/** The names of the methods in `rewrites`. */
export type RewriteKind =
  | "constantScoreBlended"
  | "constantScore"
  | "constantScoreBoolean"
  | "constantScoreAuto"
  | "scoringBoolean"
  | "topTermsScoring"
  | "topTermsBoostOnly"
  | "topTermsBlended";

/** One of `rewrites`. Unlike a user's own, two of these can be equal without being the same object. */
export class BuiltInRewrite implements RewriteMethod {
  readonly kind: RewriteKind;
  readonly parameters: readonly number[];
  readonly rewrite: RewriteMethod["rewrite"];

  constructor(kind: RewriteKind, parameters: readonly number[], rewrite: RewriteMethod["rewrite"]) {
    this.kind = kind;
    this.parameters = parameters;
    this.rewrite = rewrite;
  }

  toString(): string {
    return this.parameters.length > 0 ? `${this.kind}(${this.parameters.join(", ")})` : this.kind;
  }
}

/** Whether two methods rewrite alike. */
export function sameRewrite(a: RewriteMethod, b: RewriteMethod): boolean {
  return a === b || (a instanceof BuiltInRewrite && b instanceof BuiltInRewrite && String(a) === String(b));
}
