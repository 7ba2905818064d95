import type { FieldOptions, IndexOptions, OpenOptions } from "@termata/index";
import type { Synonyms } from "../find/synonyms.js";
import type { QueryLimits } from "../limits.js";
import type { FacetsOptions } from "../refine/facets.js";
import type { Filter } from "../refine/filter.js";
import type { OrderOptions } from "../refine/order.js";
import type { SyntaxOptions } from "../syntax/parse-query.js";

/** What to index, and the limits of every search. */
export interface EngineOptions extends IndexOptions, QueryLimits {
  /** For `find`: groups of words or phrases that mean the same. They are saved with the engine. */
  readonly synonyms?: Synonyms;
}

/** What `SearchEngine.fromBytes` needs. Limits are not saved, so they are given here again. */
export interface LoadOptions extends OpenOptions, QueryLimits {
  /** In place of those that were saved. */
  readonly synonyms?: Synonyms;
}

/** Options of anything that takes a query. Its limits replace the engine's. */
export interface QueryOptions extends SyntaxOptions {
  /** Where a word looks if it names no field. The default is all but dates, booleans and those with `search: false`. */
  readonly fields?: readonly string[];
  /** Give up with a `LimitError` after this many milliseconds. */
  readonly timeoutMs?: number;
}

/** Which hits to return, and with what. */
export interface ResultOptions extends OrderOptions {
  /** How many. The default is 10. */
  readonly limit?: number;
  /** How many of the best to pass over. The default is 0. */
  readonly offset?: number;
  /** Whether each hit carries its document. The default is true. */
  readonly documents?: boolean;
  /** Whether each hit carries `highlights`. The default is false. */
  readonly highlight?: boolean;
  /** Hides every other document from hits, totals, facets and suggestions. It neither scores nor highlights. */
  readonly filter?: Filter;
  /** What to count among all the matches, by field. */
  readonly facets?: FacetsOptions;
}

/** Options of `search`. */
export interface SearchOptions extends QueryOptions, ResultOptions {}

/** Options of `searchText`. */
export type SearchTextOptions = Omit<SearchOptions, "rewrite" | "lenient">;

/** Options of `find`. */
export interface FindOptions extends SearchTextOptions {
  /** `false`, or the most edits in a word. By default that goes by the word's length. */
  readonly typos?: boolean | number;
  /** In place of the engine's. */
  readonly synonyms?: Synonyms;
}

/** Options of `suggest`. */
export type SuggestOptions = Pick<SearchOptions, "fields" | "limit" | "timeoutMs" | "filter">;

/** Options of `explain`. */
export type ExplainOptions = QueryOptions & Pick<SearchOptions, "filter" | "boostBy">;

/**
 * `Given`, as a parameter from which it is inferred. Only the keys of `Known` are, so that a stray key in a literal
 * does not compile, while a variable may have any. Dropping `readonly` keeps the first half from being `Known` itself,
 * in which case a variable of that type would leave nothing to infer from.
 */
export type Checked<Given, Known> = { -readonly [Key in keyof Known]: Known[Key] } & Pick<
  Given,
  keyof Given & keyof Known
>;

/** The paths into `T`, four keys deep at most. */
type PathOf<T, Depth extends unknown[] = []> = Depth["length"] extends 4
  ? never
  : T extends readonly (infer Item)[]
    ? PathOf<Item, [...Depth, 0]>
    : T extends Date | string | number | boolean | ((...parameters: never[]) => unknown)
      ? never
      : { [Key in keyof T & string]-?: Key | `${Key}.${PathOf<NonNullable<T[Key]>, [...Depth, 0]>}` }[keyof T & string];

/** Any text, for which an editor offers the paths into `T`. */
type AnyPath<T> = PathOf<T> | (string & {});

/** `EngineOptions`, in which an editor offers the paths into `T`. */
export interface EngineOptionsFor<T> extends Omit<EngineOptions, "fields" | "id" | "store"> {
  readonly fields:
    | readonly AnyPath<T>[]
    | Exclude<EngineOptions["fields"], readonly string[]>
    | { readonly [Path in PathOf<T>]?: FieldOptions };
  readonly id?: AnyPath<T>;
  readonly store?: readonly AnyPath<T>[];
}
