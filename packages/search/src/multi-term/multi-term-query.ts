import { checkSpelling, checkString, checkType } from "@termata/automaton/support";
import type { TermDictionary, TermsEnum } from "@termata/terms";
import { fieldPrefix } from "../queries/escape.js";
import { checkQuery, hashOf, Query } from "../queries/query.js";
import { countClauses } from "../rewrites/clauses.js";
import { type RewriteMethod, sameRewrite, type TermSource, type TermsAttributes } from "../rewrites/rewrite-method.js";
import { constantScoreBlended } from "../rewrites/term-set-query.js";
import { keepsTopTerms } from "../rewrites/top-terms.js";
import type { Searcher } from "../searcher.js";

/** Options of every `MultiTermQuery`. */
export interface MultiTermOptions {
  /** How to score. The default is `rewrites.constantScoreBlended`. */
  readonly rewrite?: RewriteMethod;
}

/**
 * The documents that have any of the terms that `termsEnum` picks. A subclass supplies only that, and works with every
 * rewrite method. Until it overrides `equals` and `hashCode` it equals only itself.
 */
export abstract class MultiTermQuery extends Query implements TermSource {
  readonly field: string;
  readonly rewriteMethod: RewriteMethod;
  /** How many terms it has, where that is known without an index. Otherwise -1. */
  readonly termsCount: number = -1;
  /** Whether it searches the words as written where the field's analyzer stems. */
  readonly asWritten: boolean = true;
  /**
   * Whether it was parsed for a field that stems, where a cluster would hold only the stems.
   * @internal
   */
  isForStemmedField = false;

  constructor(field: string, options: MultiTermOptions = {}) {
    super();
    checkString(field, "field");
    checkSpelling(options, ["rewrite"]);
    const { rewrite = constantScoreBlended } = options;
    this.field = field;
    this.rewriteMethod = checkRewrite(rewrite);
  }

  /** The matching terms of one segment's dictionary. */
  abstract termsEnum(dictionary: TermDictionary, attributes?: TermsAttributes): TermsEnum;

  equals(other: unknown): boolean {
    return other === this;
  }

  hashCode(): number {
    return hashOf(this.field);
  }

  toString(defaultField?: string): string {
    return `${fieldPrefix(this.field, defaultField)}<${this.constructor.name}>`;
  }

  override rewrite(searcher: Searcher): Query {
    const source = this.sourceFor(searcher);
    const rewritten = checkQuery(this.rewriteMethod.rewrite(source, searcher), "The result of a rewrite method");
    if (!keepsTopTerms(this.rewriteMethod)) countClauses(source, rewritten, searcher);
    return rewritten;
  }

  /**
   * The query whose terms are looked up, which differs where numbers have to be encoded.
   * @internal
   */
  sourceFor(_searcher: Searcher): MultiTermQuery {
    return this;
  }
}

/** Returns `rewrite` if it is a rewrite method, and throws a `TypeError` otherwise. */
export function checkRewrite(rewrite: RewriteMethod): RewriteMethod {
  checkType(
    typeof rewrite?.rewrite === "function",
    "rewrite",
    "a rewrite method, such as rewrites.constantScore or rewrites.topTermsScoring(50)",
    rewrite,
  );
  return rewrite;
}

/** Whether two queries search one field, and rewrite alike. */
export function sameFieldAndRewrite(a: MultiTermQuery, b: MultiTermQuery): boolean {
  return a.field === b.field && sameRewrite(a.rewriteMethod, b.rewriteMethod);
}
