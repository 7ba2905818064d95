import { type AutomatonLimits, ignoreCase } from "@termata/automaton";
import { startingWith } from "@termata/automaton/internal";
import { checkSpelling, checkString } from "@termata/automaton/support";
import { parseRegExp, parseWildcard, type RegExpOptions, type WildcardOptions } from "@termata/patterns";
import { escapeQuery, fieldPrefix } from "../queries/escape.js";
import { AutomatonQuery } from "./automaton-query.js";
import type { MultiTermOptions } from "./multi-term-query.js";

/** The documents that have a term which a regexp in Lucene's syntax matches as a whole. */
export class RegexpQuery extends AutomatonQuery {
  readonly pattern: string;
  /**
   * Whether the pattern means the same without its options.
   * @internal
   */
  readonly isPlain: boolean;

  constructor(field: string, pattern: string, options: RegExpOptions & MultiTermOptions = {}) {
    super(field, parseRegExp(pattern, options), options);
    this.pattern = pattern;
    this.isPlain = !options.caseInsensitive && options.operators === undefined && options.automata === undefined;
  }

  override toString(defaultField?: string): string {
    // Within a regexp's quotes a backslash is plain, so it cannot protect a slash there.
    if (!this.isPlain || (this.pattern.includes('"') && /[/\\]/.test(this.pattern)))
      return super.toString(defaultField);
    return `${fieldPrefix(this.field, defaultField)}/${this.pattern.replace(/\\.|\//gs, (text) => (text === "/" ? "\\/" : text))}/`;
  }
}

/** The documents that have a term which a wildcard pattern matches: `*` is any string, and `?` any character. */
export class WildcardQuery extends AutomatonQuery {
  readonly pattern: string;
  readonly caseInsensitive: boolean;

  constructor(field: string, pattern: string, options: WildcardOptions & MultiTermOptions = {}) {
    super(field, parseWildcard(pattern, options), options);
    this.pattern = pattern;
    this.caseInsensitive = options.caseInsensitive ?? false;
  }

  override toString(defaultField?: string): string {
    let hasWildcard = false;
    const text = this.pattern.replace(/\\(.)|./gsu, (char, escaped?: string) => {
      hasWildcard ||= char === "*" || char === "?";
      return char === "*" || char === "?" ? char : escapeQuery(escaped ?? char);
    });
    return hasWildcard && !this.caseInsensitive
      ? fieldPrefix(this.field, defaultField) + text
      : super.toString(defaultField);
  }
}

/** Options of `PrefixQuery`. */
export interface PrefixQueryOptions extends MultiTermOptions, AutomatonLimits {
  /** Match by Unicode simple case folding. */
  readonly caseInsensitive?: boolean;
}

/** The documents that have a term which starts with `prefix`. */
export class PrefixQuery extends AutomatonQuery {
  readonly prefix: string;
  readonly caseInsensitive: boolean;

  constructor(field: string, prefix: string, options: PrefixQueryOptions = {}) {
    checkString(prefix, "prefix");
    checkSpelling(options, ["caseInsensitive"]);
    const automaton = startingWith(prefix, options);
    super(field, options.caseInsensitive ? ignoreCase(automaton, options) : automaton, options);
    this.prefix = prefix;
    this.caseInsensitive = options.caseInsensitive ?? false;
  }

  override toString(defaultField?: string): string {
    if (this.caseInsensitive) return super.toString(defaultField);
    return `${fieldPrefix(this.field, defaultField)}${this.prefix && escapeQuery(this.prefix)}*`;
  }
}
