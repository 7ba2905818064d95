import { checkString, checkType } from "@termata/automaton/support";
import { ClusterError } from "./errors.js";
import { unlessAborted } from "./patience.js";
import { type Fault, refusalOf } from "./refusals.js";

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

const LOST_CONNECTION = ["ConnectionError", "TimeoutError", "NoLivingConnectionsError"];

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
