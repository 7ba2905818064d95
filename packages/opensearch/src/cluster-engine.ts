import { checkInteger, checkOptions, checkSpelling, checkType } from "@termata/automaton/support";
import { type DocumentRules, isStored } from "@termata/index/internal";
import {
  type EngineOptions,
  type Field,
  type Filter,
  type FindOptions,
  type Highlights,
  type Id,
  type Query,
  type QueryLimits,
  type QueryOptions,
  SearchEngine,
  type SearchOptions,
  type Suggestion,
  type SuggestOptions,
} from "@termata/search";
import {
  type Checked,
  checkRules,
  checkSynonyms,
  type EngineOptionsFor,
  filterQuery,
  firstWords,
  limitsOf,
  type ResultFor,
  type ResultOptions,
  snapshotOfEngine,
  type Thesaurus,
} from "@termata/search/internal";
import { findDsl, MAX_WORDS } from "./finding/find-dsl.js";
import { suggest } from "./finding/suggest.js";
import { isShortEnough, keyOf } from "./layout/names.js";
import { bm25FactorOf, openIndex } from "./layout/open-index.js";
import { Deadline } from "./searching/deadline.js";
import { type Dsl, EVERYTHING, filtered } from "./searching/dsl.js";
import { fetchDocument } from "./searching/fetch-document.js";
import { anyPartOf, highlightsIn } from "./searching/highlights.js";
import { Requests } from "./searching/requests.js";
import { runSearch } from "./searching/run-search.js";
import { Translator } from "./searching/translate.js";
import { type ClusterClient, Connection } from "./transport/connection.js";
import { writeOne } from "./writing/bulk.js";
import { Encoder } from "./writing/encoder.js";
import { type AddAllOptions, Load } from "./writing/load.js";
import { documentsOf } from "./writing/stored.js";

/** Options of `ClusterEngine.open`: where the index is, and the embedded engine's options. */
export interface ClusterEngineOptions<T = Record<string, unknown>> extends EngineOptionsFor<T> {
  /** Your own client, with your hosts, TLS and credentials. The engine never closes it. */
  readonly client: ClusterClient;
  /** The name of the index, or of an alias for it. */
  readonly index: string;
  /** Primary shards, if the index is new. The default is the cluster's. */
  readonly shards?: number;
  /** Further copies of each shard, if the index is new. The default is the cluster's. */
  readonly replicas?: number;
}

const NOT_FOUND = 404;

/** A search engine on an OpenSearch cluster, for documents of type `T`. Its calls are `SearchEngine`'s, awaited. */
export class ClusterEngine<T extends object = Record<string, unknown>> {
  readonly #connection: Connection;
  readonly #options: EngineOptions;
  /** An embedded engine with no documents. It parses, and checks every argument just as a full one would. */
  readonly #blank: SearchEngine<object>;
  readonly #rules: DocumentRules;
  readonly #thesaurus: Thesaurus;
  readonly #encoder: Encoder;
  readonly #translator: Translator;

  private constructor(connection: Connection, options: EngineOptions, blank: SearchEngine<object>, bm25Factor: number) {
    this.#connection = connection;
    this.#options = options;
    this.#blank = blank;
    this.#rules = snapshotOfEngine(blank);
    this.#thesaurus = checkSynonyms(options.synonyms);
    this.#encoder = new Encoder(this.#rules);
    this.#translator = new Translator(this.#rules.schema, bm25Factor);
  }

  /**
   * Opens the index, and makes it if it is absent. Throws a `RangeError` that says what differs if it was made for
   * other options: no index is ever deleted or changed.
   */
  static async open<T extends object = Record<string, unknown>>(
    options: ClusterEngineOptions<NoInfer<T>>,
  ): Promise<ClusterEngine<T>> {
    checkSpelling(checkOptions(options), ["client", "index", "shards", "replicas"]);
    const { client, index, shards, replicas, ...others } = options;
    const connection = new Connection(client, index);
    if (shards !== undefined) checkInteger(shards, "shards", 1);
    if (replicas !== undefined) checkInteger(replicas, "replicas");
    const engineOptions = others as EngineOptions;
    const blank = new SearchEngine<object>(engineOptions);
    const bm25Factor = await bm25FactorOf(connection);
    await openIndex(connection, snapshotOfEngine(blank), { shards, replicas });
    return new ClusterEngine(connection, engineOptions, blank, bm25Factor);
  }

  /** The fields, with their defaults filled in. */
  get fields(): readonly Field[] {
    return this.#blank.fields;
  }

  /** The number of documents. */
  async count(): Promise<number> {
    const [count] = await this.#ask({}, (requests) => requests.count([EVERYTHING]));
    return count;
  }

  /**
   * Adds `document`, in place of any with the same id. It makes the cluster refresh a shard, so use `addAll` for many.
   */
  async add(document: T): Promise<void> {
    await writeOne(this.#connection, this.#encoder.encode(document).lines);
  }

  /**
   * Streams `documents` in, in bounded memory. One that is rejected does not keep the others out: once those are
   * stored, a `NotStoredError` names it.
   */
  async addAll(documents: Iterable<T> | AsyncIterable<T>, options: AddAllOptions = {}): Promise<void> {
    const isIterable =
      typeof documents === "object" && documents && (Symbol.iterator in documents || Symbol.asyncIterator in documents);
    checkType(isIterable, "documents", "an iterable or an async iterable", documents);
    await new Load(this.#connection, this.#encoder, options).run(documents);
  }

  /** Adds the documents that `engine` has now, as `addAll` does. Throws a `RangeError` if it does not store a field. */
  async copyFrom(engine: SearchEngine<T>, options?: AddAllOptions): Promise<void> {
    checkType(engine instanceof SearchEngine, "engine", "a SearchEngine", engine);
    await this.addAll(documentsOf(snapshotOfEngine(engine), this.#rules) as Iterable<T>, options);
  }

  /** Removes the document with `id`, and says whether there was one. */
  async remove(id: Id): Promise<boolean> {
    const key = this.#keyOf(id);
    if (key === undefined) return false;
    return (await writeOne(this.#connection, `${JSON.stringify({ delete: { _id: key } })}\n`)) !== NOT_FOUND;
  }

  /** The document with `id`, as JSON keeps it. */
  async get(id: Id): Promise<T | undefined> {
    const key = this.#keyOf(id);
    return key === undefined ? undefined : ((await fetchDocument(this.#connection, key)) as T | undefined);
  }

  /**
   * The best matches of a `Query`, or of text in Lucene's query syntax. What a cluster cannot run is a `RangeError`
   * that names it, and an answer from only some shards is a `ClusterError`.
   */
  async search<const Options extends SearchOptions = object>(
    query: Query | string,
    options?: Checked<Options, SearchOptions>,
  ): Promise<ResultFor<T, Options>> {
    const given: SearchOptions = options ?? {};
    const result = await this.#ask(given, (requests) => {
      const parsed = typeof query === "string" ? this.parse(query, given) : query;
      this.#blank.search(parsed, given);
      const dsl = filtered(this.#translator.translate(parsed), this.#filterDsl(given.filter));
      const isWhole = this.#rules.paths.every((path) => isStored(this.#rules, path));
      return this.#run(dsl, isWhole ? parsed : anyPartOf(parsed), given, requests);
    });
    return result as ResultFor<T, Options>;
  }

  /**
   * The search box: the best matches of what somebody typed, with no syntax. It reads the text as the embedded engine
   * does, and ranks nearly as it does. It takes two requests, or four where a word is unknown.
   */
  async find<const Options extends FindOptions = object>(
    text: string,
    options?: Checked<Options, FindOptions>,
  ): Promise<ResultFor<T, Options>> {
    const given: FindOptions = options ?? {};
    const result = await this.#ask(given, async (requests) => {
      this.#blank.find(text, given);
      const { operator, typos, synonyms = this.#thesaurus } = given;
      const { fields, filter } = this.#scopeOf(given);
      const scope = { fields, rules: checkRules({ operator, typos, synonyms }) };
      const read = firstWords(text, { maxClauses: Math.min(MAX_WORDS, this.#limitsOf(given).maxClauses ?? Infinity) });
      const dsl = text.trim() === "" ? EVERYTHING : await findDsl(read, scope, this.#translator, requests);
      const marked = this.#blank.parseFind(read, { ...given, operator: "OR" });
      return this.#run(filtered(dsl, filter), marked, given, requests);
    });
    return result as ResultFor<T, Options>;
  }

  /** Corrections and completions for the last word of `text`: by edits, then by frequency. A rare one may be missed. */
  async suggest(text: string, options: SuggestOptions = {}): Promise<Suggestion[]> {
    return this.#ask(options, (requests) => {
      this.#blank.suggest(text, options);
      return suggest(text, { ...this.#scopeOf(options), limit: options.limit ?? 10 }, requests);
    });
  }

  /** The query that `search` makes of `text`. It asks the cluster nothing. */
  parse(text: string, options?: QueryOptions): Query {
    return this.#blank.parse(text, options);
  }

  #ask<Answer>(
    options: Pick<QueryOptions, "timeoutMs">,
    work: (requests: Requests) => Promise<Answer>,
  ): Promise<Answer> {
    const deadline = new Deadline(checkOptions(options).timeoutMs);
    return deadline.during(() => work(new Requests(this.#connection, deadline)));
  }

  #filterDsl(filter: Filter | undefined): Dsl | undefined {
    return filter === undefined ? undefined : this.#translator.translate(filterQuery(filter, this.#rules.schema));
  }

  #scopeOf({ fields, filter }: SuggestOptions): { fields: readonly Field[]; filter: Dsl | undefined } {
    return { fields: this.#rules.schema.select(fields), filter: this.#filterDsl(filter) };
  }

  #limitsOf(options: QueryLimits): QueryLimits {
    return limitsOf(options, this.#options);
  }

  /** Finds the hits of `query`, and highlights in them what `marked` matches. */
  #run(query: Dsl, marked: Query, options: ResultOptions & QueryLimits, requests: Requests): Promise<unknown> {
    const highlight = (documents: readonly object[]): Map<Id, Highlights> =>
      highlightsIn(documents, marked, { ...this.#options, ...this.#limitsOf(options) }, requests.deadline);
    return runSearch({ query, highlight }, this.#rules.schema, options, requests);
  }

  /** `undefined` for an id that no document on a cluster can have. */
  #keyOf(id: Id): string | undefined {
    this.#blank.get(id);
    const key = keyOf(id);
    return isShortEnough(key) ? key : undefined;
  }
}
