import { checkString, checkType } from "@termata/automaton/support";
import { ClusterError } from "./errors.js";

/** What the engine uses of a `Client` of `@opensearch-project/opensearch`. */
export interface ClusterClient {
  readonly transport: {
    request(request: {
      method: string;
      path: string;
      querystring?: Record<string, unknown>;
      body?: object;
      bulkBody?: string;
    }): PromiseLike<{ readonly body: unknown }> & { abort(): void };
  };
}

/** One HTTP request. */
export type Request = Parameters<ClusterClient["transport"]["request"]>[0];

/** An exception, as the cluster reports it. */
export interface Fault {
  readonly type?: string;
  readonly reason?: string | null;
  readonly caused_by?: Fault;
  readonly failed_shards?: readonly { readonly reason?: Fault }[];
}

/** How a request fared on the shards. */
export interface ShardReport {
  readonly total: number;
  readonly successful: number;
  readonly failed: number;
  readonly failures?: readonly { readonly reason?: Fault }[];
}

/** How long to keep trying. */
export interface Patience {
  /** How many times to try again after a temporary failure. */
  readonly retries: number;
  readonly signal?: AbortSignal;
}

/** Somebody waits for a read, so it is tried for a second or two. */
export const READ_PATIENCE: Patience = { retries: 4 };
/** A write is tried for over 20 seconds, which lets a cluster replace a lost node. */
export const WRITE_PATIENCE: Patience = { retries: 8 };

const TEMPORARY_STATUSES = [408, 429, 502, 503, 504];
/** A node that leaves in mid-request shows as one of these, under a status such as 500. */
const TEMPORARY_FAULT =
  /^(?:node_(?:closed|disconnected|not_connected)|connect_transport|no_shard_available|search_context_missing|shard_not_found|illegal_index_shard_state|rejected_execution)/;
const LOST_CONNECTION = ["ConnectionError", "TimeoutError", "NoLivingConnectionsError"];

const FIRST_PAUSE_MS = 100;
const LONGEST_PAUSE_MS = 10_000;

/** The way to one index. */
export class Connection {
  readonly index: string;
  /** The index's own path. */
  readonly path: string;
  readonly #client: ClusterClient;

  constructor(client: ClusterClient, index: string) {
    const isClient = typeof client?.transport?.request === "function";
    checkType(isClient, "client", "a Client of @opensearch-project/opensearch", client);
    checkString(index, "index");
    // A path would read these as several indices, a pattern, a remote cluster or an endpoint.
    if (!/^[^_\-+]/.test(index) || /^\.\.?$|[\\/*?"<>|,#:\s\p{Cc}\p{Cs}]/u.test(index) || index !== index.toLowerCase())
      throw new RangeError(
        `index must name one index: in lower case, without spaces or any of \\/*?"<>|,#: and not starting with _ - or +, not ${JSON.stringify(index)}`,
      );
    this.#client = client;
    this.index = index;
    this.path = `/${encodeURIComponent(index)}`;
  }

  /** The body of the reply. Throws a `ClusterError`, or the reason of `signal`. */
  async send<Reply>(request: Request, signal?: AbortSignal): Promise<Reply> {
    signal?.throwIfAborted();
    const pending = this.#client.transport.request(request);
    try {
      return (await unlessAborted(pending, signal)).body as Reply;
    } catch (error) {
      if (!signal?.aborted) throw toClusterError(error as Error);
      pending.abort();
      throw signal.reason;
    }
  }
}

function toClusterError(cause: Error & { meta?: { statusCode?: number; body?: { error?: Fault } } }): ClusterError {
  const { statusCode, body } = cause.meta ?? {};
  if (cause.name === "ResponseError") return refusalOf(body?.error, statusCode, cause);
  const isTemporary = LOST_CONNECTION.includes(cause.name);
  return new ClusterError(`The cluster gave no answer: ${cause.message || cause.name}`, { isTemporary, cause });
}

/** The error for what the cluster said of a request, or of one of its items. */
export function refusalOf(fault: Fault | undefined, status?: number, cause: unknown = fault): ClusterError {
  const chain: Fault[] = [];
  for (let link = fault; link?.type; link = link.failed_shards?.[0]?.reason ?? link.caused_by) chain.push(link);
  const reasons = chain.map(({ type, reason }) => (reason ? `${type}: ${reason}` : type));
  return new ClusterError(`The cluster answered ${[status, ...reasons].filter(Boolean).join(", ")}`, {
    isTemporary: TEMPORARY_STATUSES.includes(status ?? 0) || chain.some(({ type = "" }) => TEMPORARY_FAULT.test(type)),
    status,
    type: fault?.type,
    cause,
  });
}

/** Throws unless every shard took part, as a reply from some of them looks like a whole one. */
export function checkShards({ total, successful, failures }: ShardReport): void {
  if (successful === total) return;
  const cause = failures?.length ? refusalOf(failures[0].reason) : undefined;
  const message = `Only ${successful} of ${total} shards answered${cause ? `. ${cause.message}` : ""}`;
  throw new ClusterError(message, { isTemporary: cause?.isTemporary ?? true, cause });
}

/** What `attempt` gives, once it has no temporary failure. The pauses between tries double. */
export async function retrying<T>(attempt: () => Promise<T>, { retries, signal }: Patience): Promise<T> {
  for (let tries = 0; ; tries++) {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof ClusterError && error.isTemporary) || tries >= retries) throw error;
    }
    // The jitter keeps writers that were refused together from coming back together.
    await pause(Math.min(FIRST_PAUSE_MS * 2 ** tries, LONGEST_PAUSE_MS) * (0.75 + Math.random() / 2), signal);
  }
}

/** Resolves after `ms` milliseconds, unless `signal` aborts. */
export function pause(ms: number, signal: AbortSignal | undefined): Promise<void> {
  let timer: number;
  const over = new Promise<void>((resolve) => {
    timer = setTimeout(resolve, ms);
  });
  return unlessAborted(over, signal).finally(() => clearTimeout(timer));
}

/** `pending`, but rejected at once when `signal` aborts. */
export function unlessAborted<T>(pending: PromiseLike<T> | T, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return Promise.resolve(pending);
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort);
    Promise.resolve(pending)
      .then(resolve, reject)
      .finally(() => signal.removeEventListener("abort", abort));
  });
}
