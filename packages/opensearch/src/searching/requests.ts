import type { Connection, Request } from "../transport/connection.js";
import { ClusterError } from "../transport/errors.js";
import { READ_PATIENCE, retrying } from "../transport/patience.js";
import { checkShards, type Fault, refusalOf, type ShardReport } from "../transport/refusals.js";
import type { Deadline } from "./deadline.js";
import type { Dsl } from "./dsl.js";

/** A hit, as the cluster gives it. */
export interface RawHit {
  readonly _id: string;
  readonly _score: number;
  readonly _source?: Readonly<Record<string, unknown>>;
  readonly sort: readonly unknown[];
}

/** The reply to a search. */
export interface Reply {
  readonly timed_out: boolean;
  readonly _shards: ShardReport;
  readonly hits: { readonly total: { readonly value: number }; readonly hits: readonly RawHit[] };
  readonly suggest?: Readonly<
    Record<string, readonly { readonly options: readonly { text: string; score: number }[] }[]>
  >;
  readonly aggregations?: Readonly<Record<string, unknown>>;
}

const KEEP_ALIVE = "1m";

/** The requests of one call, under its deadline. Each gives a whole answer or throws. */
export class Requests {
  readonly deadline: Deadline;
  readonly #connection: Connection;

  constructor(connection: Connection, deadline: Deadline) {
    this.#connection = connection;
    this.deadline = deadline;
  }

  /** Searches with the statistics of all the shards together, so that scores do not depend on where a document is. */
  search(body: object): Promise<Reply> {
    return this.#search(this.#connection.path, body);
  }

  /** Calls `work` with a `search` that sees the index as it is now, however many requests it takes. */
  async atOneMoment<T>(work: (search: (body: object) => Promise<Reply>) => Promise<T>): Promise<T> {
    const path = "/_search/point_in_time";
    const querystring = { keep_alive: KEEP_ALIVE, allow_partial_pit_creation: false };
    const open = { method: "POST", path: this.#connection.path + path, querystring };
    const { pit_id: id } = await this.#retrying(() => this.#send<{ pit_id: string }>(open));
    try {
      return await work((body) => this.#search("", { ...body, pit: { id, keep_alive: KEEP_ALIVE } }));
    } finally {
      // It expires anyway, so nobody need wait for this, or hear that it failed.
      this.#connection.send({ method: "DELETE", path, body: { pit_id: [id] } }).catch(() => {});
    }
  }

  /** How many documents match each of `queries`, in one request. */
  async count(queries: readonly Dsl[]): Promise<number[]> {
    if (queries.length === 0) return [];
    type Replies = { readonly responses: readonly (Reply & { readonly error?: Fault; readonly status: number })[] };
    const bulkBody = queries.map((query) => `{}\n${JSON.stringify({ query, size: 0, track_total_hits: true })}\n`);
    const request = { method: "POST", path: `${this.#connection.path}/_msearch`, bulkBody: bulkBody.join("") };
    return this.#retrying(async () =>
      (await this.#send<Replies>(request)).responses.map((reply) => {
        if (reply.error) throw refusalOf(reply.error, reply.status);
        return this.#checkWhole(reply).hits.total.value;
      }),
    );
  }

  /** The mean number of tokens in each of the cluster's text fields `names`, as one shard has it. It may lack some. */
  async meanLengths(names: readonly string[]): Promise<Record<string, number>> {
    type Statistics = { readonly field_statistics?: { readonly sum_ttf: number; readonly doc_count: number } };
    // Only the term vectors of a document come with these. The routing picks the same shard each time.
    const body = { doc: Object.fromEntries(names.map((name) => [name, "a"])), routing: "0" };
    const request = { method: "POST", path: `${this.#connection.path}/_termvectors`, body };
    const reply = await this.#retrying(() => this.#send<{ term_vectors?: Record<string, Statistics> }>(request));
    return Object.fromEntries(
      Object.entries(reply.term_vectors ?? {}).flatMap(([name, { field_statistics: found }]) =>
        found && found.doc_count > 0 ? [[name, found.sum_ttf / found.doc_count]] : [],
      ),
    );
  }

  #search(indexPath: string, body: object): Promise<Reply> {
    const querystring = { search_type: "dfs_query_then_fetch", allow_partial_search_results: false };
    return this.#retrying(async () => {
      const msLeft = this.deadline.check();
      const timed = msLeft === undefined ? body : { ...body, timeout: `${msLeft}ms` };
      return this.#checkWhole(
        await this.#send({ method: "POST", path: `${indexPath}/_search`, querystring, body: timed }),
      );
    });
  }

  #checkWhole(reply: Reply): Reply {
    checkShards(reply._shards);
    if (!reply.timed_out) return reply;
    throw this.deadline.signal
      ? this.deadline.error()
      : new ClusterError("The search passed the cluster's own time-out");
  }

  #send<T>(request: Request): Promise<T> {
    return this.#connection.send(request, this.deadline.signal);
  }

  #retrying<T>(attempt: () => Promise<T>): Promise<T> {
    return retrying(attempt, { ...READ_PATIENCE, signal: this.deadline.signal });
  }
}
