import { checkBound } from "@termata/automaton/support";
import { type Bytes, type Field, type Id, IndexWriter, type SaveOptions } from "@termata/index";
import { documentWithId, snapshotOf } from "@termata/index/internal";
import { checkLength } from "@termata/patterns/internal";
import { findQuery } from "../find/find-query.js";
import { checkSynonyms, type Synonyms, type Thesaurus } from "../find/synonyms.js";
import { checkLimits, limitsOf, type QueryLimits } from "../limits.js";
import { checkQuery, type Query } from "../queries/query.js";
import { parseText } from "../search-box/parse-text.js";
import { type Suggestion, suggest } from "../search-box/suggest.js";
import { Searcher } from "../searcher.js";
import { operatorOf, parseWith } from "../syntax/parse-query.js";
import { admit, applyFilter } from "./admit.js";
import { checkEngineOptions, checkSearchOptions } from "./check-options.js";
import { type ExpandedTerm, expand } from "./expand.js";
import { type Explanation, explain } from "./explain.js";
import type {
  Checked,
  EngineOptions,
  EngineOptionsFor,
  ExplainOptions,
  FindOptions,
  LoadOptions,
  QueryOptions,
  SearchOptions,
  SearchTextOptions,
  SuggestOptions,
} from "./options.js";
import type { ResultFor } from "./results.js";
import { runSearch } from "./run-search.js";

/** A writer, with what the engine has it save beside the index. Its declaration leaves that internal member out. */
interface WithSettings {
  settings?: { readonly synonyms?: Synonyms };
}

/** A search engine in memory, for documents of type `T`. */
export class SearchEngine<T extends object = Record<string, unknown>> {
  #writer: IndexWriter<T>;
  readonly #limits: QueryLimits;
  readonly #thesaurus: Thesaurus;

  constructor(options: EngineOptionsFor<NoInfer<T>>) {
    this.#writer = new IndexWriter(checkEngineOptions(options) as EngineOptions);
    this.#limits = checkLimits(limitsOf(options));
    this.#thesaurus = checkSynonyms(options.synonyms);
  }

  /**
   * Opens what `toBytes` saved. The plain form opens as views on `bytes`, which must not change afterwards and are
   * never written to. Throws a `CorruptDataError` for truncated, damaged or newer data.
   */
  static fromBytes<T extends object = Record<string, unknown>>(
    bytes: Bytes,
    options: LoadOptions = {},
  ): SearchEngine<T> {
    const writer = IndexWriter.fromBytes<T>(bytes, options);
    const synonyms = options.synonyms ?? (writer as WithSettings).settings?.synonyms;
    const engine = new SearchEngine<T>({ ...options, synonyms, fields: writer.fields.map(({ name }) => name) });
    engine.#writer = writer;
    return engine;
  }

  /** The whole engine as one piece of memory, which `fromBytes` opens. Linear. */
  toBytes(options?: SaveOptions): Uint8Array<ArrayBuffer> {
    const { groups } = this.#thesaurus;
    (this.#writer as WithSettings).settings = groups.length > 0 ? { synonyms: groups } : undefined;
    return this.#writer.toBytes(options);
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

  /** The search box: the best matches of what somebody typed, with no syntax. Empty text matches every document. */
  find<const Options extends FindOptions = object>(
    text: string,
    options?: Checked<Options, FindOptions>,
  ): ResultFor<T, Options> {
    const given: FindOptions = options ?? {};
    const searcher = this.searcher(given);
    return runSearch(this.parseFind(text, given), searcher, given) as ResultFor<T, Options>;
  }

  /** The best matches of a `Query`, or of text in Lucene's query syntax. */
  search<const Options extends SearchOptions = object>(
    query: Query | string,
    options?: Checked<Options, SearchOptions>,
  ): ResultFor<T, Options> {
    const given: SearchOptions = options ?? {};
    const searcher = this.searcher(given);
    return runSearch(this.toQuery(query, given, searcher), searcher, given) as ResultFor<T, Options>;
  }

  /** The documents with the most of the words that somebody typed: no syntax, typos forgiven, the last word completed. */
  searchText<const Options extends SearchTextOptions = object>(
    text: string,
    options?: Checked<Options, SearchTextOptions>,
  ): ResultFor<T, Options> {
    const given: SearchTextOptions = options ?? {};
    const searcher = this.searcher(given);
    return runSearch(this.#parseText(text, given, searcher), searcher, given) as ResultFor<T, Options>;
  }

  /** Corrections and completions for the last word of `text`: by edits, then by frequency. */
  suggest(text: string, options: SuggestOptions = {}): Suggestion[] {
    checkLength(text, "text", this.#limits);
    const searcher = this.searcher(options);
    applyFilter(options.filter, searcher);
    const suggestions = suggest(text, this.#select(options), checkBound(options.limit ?? 10, "limit"), searcher);
    searcher.scratch.release();
    return suggestions;
  }

  /** The rewritten query, the terms that it matched in the document with `id`, and the parts of the score. */
  explain(query: Query | string, id: Id, options: ExplainOptions = {}): Explanation {
    const searcher = this.searcher(options);
    return explain(this.toQuery(query, options, searcher), id, searcher, options);
  }

  /** The query that would run on the index as it is now, as Lucene's `rewrite(reader)` gives it. */
  rewrite(query: Query | string, options: QueryOptions = {}): Query {
    const searcher = this.searcher(options);
    return admit(this.toQuery(query, options, searcher), searcher);
  }

  /** The terms of the index that a query looks for, without those that it prohibits. Linear in their number. */
  expand(query: Query | string, options: QueryOptions = {}): ExpandedTerm[] {
    const searcher = this.searcher(options);
    return expand(admit(this.toQuery(query, options, searcher), searcher), searcher);
  }

  /** The query that `search` makes of `text`. */
  parse(text: string, options: QueryOptions = {}): Query {
    return this.#parse(text, options, this.searcher(options));
  }

  /** The query that `find` makes of `text`, to explain or to combine with others. */
  parseFind(text: string, options: FindOptions = {}): Query {
    const { operator, typos, synonyms = this.#thesaurus } = checkSearchOptions(options);
    return findQuery(text, this.#select(options), { operator, typos, synonyms }, limitsOf(options, this.#limits));
  }

  /** The query that `searchText` makes of `text`, to explain or to combine with others. */
  parseText(text: string, options: SearchTextOptions = {}): Query {
    return this.#parseText(text, options, this.searcher(options));
  }

  /** @internal */
  toQuery(query: Query | string, options: QueryOptions, searcher: Searcher): Query {
    return typeof query === "string" ? this.#parse(query, options, searcher) : checkQuery(query, "query");
  }

  /** @internal */
  searcher(options: QueryOptions): Searcher {
    return new Searcher(
      snapshotOf(this.#writer),
      limitsOf(checkSearchOptions(options), this.#limits),
      options.timeoutMs,
    );
  }

  #parse(text: string, options: QueryOptions, { schema, limits, interrupt }: Searcher): Query {
    return parseWith(text, schema, schema.select(options.fields), options, limits, interrupt);
  }

  #parseText(text: string, options: SearchTextOptions, { limits, interrupt }: Searcher): Query {
    return parseText(text, this.#select(options), operatorOf(options), limits, interrupt);
  }

  #select({ fields }: QueryOptions): readonly Field[] {
    return snapshotOf(this.#writer).schema.select(fields);
  }
}
