import { checkBound, checkOptions } from "@termata/automaton/support";
import { type Bytes, type Field, type Id, type IndexOptions, IndexWriter, type OpenOptions } from "@termata/index";
import { documentWithId, snapshotOf } from "@termata/index/internal";
import { checkLength } from "@termata/patterns/internal";
import { checkLimits, limitsOf, type QueryLimits } from "../limits.js";
import { checkQuery, type Query } from "../queries/query.js";
import { parseText } from "../search-box/parse-text.js";
import { type Suggestion, suggest } from "../search-box/suggest.js";
import { Searcher } from "../searcher.js";
import { operatorOf, parseWith, type SyntaxOptions } from "../syntax/parse-query.js";
import { type Explanation, explain } from "./explain.js";
import { type Hit, type ResultOptions, runSearch, type SearchResult } from "./run-search.js";

/** What to index, and the limits of every search. */
export interface EngineOptions extends IndexOptions, QueryLimits {}

/** What `SearchEngine.fromBytes` needs. Limits are not saved, so they are given here again. */
export interface LoadOptions extends OpenOptions, QueryLimits {}

/** Options of anything that takes a query. Its limits replace the engine's. */
export interface QueryOptions extends SyntaxOptions {
  /** Where a word looks if it names no field. The default is all the fields. */
  readonly fields?: readonly string[];
  /** Give up with a `LimitError` after this many milliseconds. */
  readonly timeoutMs?: number;
}

/** Options of `search`. */
export interface SearchOptions extends QueryOptions, ResultOptions {}

/** Options of `searchText`. */
export type SearchTextOptions = Omit<SearchOptions, "rewrite" | "lenient">;

/** Options of `suggest`. */
export type SuggestOptions = Pick<SearchOptions, "fields" | "limit" | "timeoutMs">;

type DocumentFor<T, Options> = Options extends { readonly documents: false }
  ? undefined
  : Options extends { readonly documents: true }
    ? T
    : "documents" extends keyof Options
      ? T | undefined
      : T;

/** The result of a search with these options: `documents: false` drops a hit's document, `highlight: true` adds highlights. */
type ResultFor<T, Options> = Options extends { readonly highlight: true }
  ? SearchResult<DocumentFor<T, Options>, Required<Hit<DocumentFor<T, Options>>>>
  : SearchResult<DocumentFor<T, Options>>;

/** A search engine in memory, for documents of type `T`. */
export class SearchEngine<T extends object = Record<string, unknown>> {
  #writer: IndexWriter<T>;
  readonly #limits: QueryLimits;

  constructor(options: EngineOptions) {
    this.#writer = new IndexWriter(options);
    this.#limits = checkLimits(limitsOf(options));
  }

  /**
   * Opens what `toBytes` saved, as views on `bytes`, which must not change afterwards and are never written to.
   * Throws a `CorruptDataError` for truncated, damaged or newer data.
   */
  static fromBytes<T extends object = Record<string, unknown>>(
    bytes: Bytes,
    options: LoadOptions = {},
  ): SearchEngine<T> {
    const writer = IndexWriter.fromBytes<T>(bytes, options);
    const engine = new SearchEngine<T>({ ...options, fields: writer.fields.map(({ name }) => name) });
    engine.#writer = writer;
    return engine;
  }

  /** The whole engine as one piece of memory. Linear. */
  toBytes(): Uint8Array<ArrayBuffer> {
    return this.#writer.toBytes();
  }

  /** The number of documents. */
  get size(): number {
    return snapshotOf(this.#writer).size;
  }

  /** The fields, with their defaults filled in. */
  get fields(): readonly Field[] {
    return this.#writer.fields;
  }

  /** Adds `document`, in place of any with the same id. A rejected one changes nothing. */
  add(document: T): void {
    this.#writer.add(document);
  }

  /** Adds all of `documents`, or none if one is rejected. */
  addAll(documents: Iterable<T>): void {
    this.#writer.addAll(documents);
  }

  /** Removes the document with `id`, and says whether there was one. */
  remove(id: Id): boolean {
    return this.#writer.remove(id);
  }

  /** A fresh copy of the document with `id`, as JSON keeps it. */
  get(id: Id): T | undefined {
    return documentWithId(snapshotOf(this.#writer), id) as T | undefined;
  }

  /** Merges everything into one segment and frees what was removed. Scores then equal a fresh build's. Linear. */
  compact(): void {
    this.#writer.compact();
  }

  /** The best matches of a `Query`, or of text in Lucene's query syntax. */
  search<const Options extends SearchOptions = object>(
    query: Query | string,
    options?: Options,
  ): ResultFor<T, Options> {
    const given: SearchOptions = options ?? {};
    const searcher = this.searcher(given);
    return runSearch(this.toQuery(query, given), searcher, given) as ResultFor<T, Options>;
  }

  /** The best matches of what somebody typed: no syntax, typos forgiven, and the last word completed. */
  searchText<const Options extends SearchTextOptions = object>(text: string, options?: Options): ResultFor<T, Options> {
    return this.search(this.parseText(text, options), options);
  }

  /** Corrections and completions for the last word of `text`: by edits, then by frequency. */
  suggest(text: string, options: SuggestOptions = {}): Suggestion[] {
    checkLength(text, "text", this.#limits);
    return suggest(text, this.#select(options), checkBound(options.limit ?? 10, "limit"), this.searcher(options));
  }

  /** The rewritten query, the terms that it matched in the document with `id`, and the parts of the score. */
  explain(query: Query | string, id: Id, options: QueryOptions = {}): Explanation {
    return explain(this.toQuery(query, options), id, this.searcher(options));
  }

  /** The query that `search` makes of `text`. */
  parse(text: string, options: QueryOptions = {}): Query {
    return parseWith(
      text,
      snapshotOf(this.#writer).schema,
      this.#select(options),
      options,
      limitsOf(options, this.#limits),
    );
  }

  /** The query that `searchText` makes of `text`, to explain or to combine with others. */
  parseText(text: string, options: SearchTextOptions = {}): Query {
    return parseText(text, this.#select(options), operatorOf(options), limitsOf(options, this.#limits));
  }

  /** @internal */
  toQuery(query: Query | string, options: QueryOptions): Query {
    return typeof query === "string" ? this.parse(query, options) : checkQuery(query, "query");
  }

  #select({ fields }: QueryOptions): readonly Field[] {
    return fields === undefined ? this.fields : snapshotOf(this.#writer).schema.select(fields);
  }

  /** @internal */
  searcher(options: QueryOptions): Searcher {
    return new Searcher(snapshotOf(this.#writer), limitsOf(checkOptions(options), this.#limits), options.timeoutMs);
  }
}
