import type { Connection } from "../transport/connection.js";
import type { ClusterError } from "../transport/errors.js";
import { type Patience, retrying, WRITE_PATIENCE } from "../transport/patience.js";
import { checkShards, type Fault, refusalOf, type ShardReport } from "../transport/refusals.js";

/** What became of one action of a bulk request. */
export interface Outcome {
  readonly status: number;
  /** Missing where it was done. */
  readonly error: ClusterError | undefined;
}

type BulkReply = { readonly items: readonly Record<string, { readonly status: number; readonly error?: Fault }>[] };

/** Sends the lines of some actions once, and reads the outcome of each: the request succeeds even if they all fail. */
export async function sendBulk(
  connection: Connection,
  actions: readonly string[],
  { refresh = false, signal }: { readonly refresh?: boolean; readonly signal?: AbortSignal },
): Promise<Outcome[]> {
  const querystring = { filter_path: "items.*.status,items.*.error", ...(refresh && { refresh }) };
  const request = { method: "POST", path: `${connection.path}/_bulk`, querystring, bulkBody: actions.join("") };
  const { items } = await connection.send<BulkReply>(request, signal);
  return items.map((item) => {
    const [{ status, error }] = Object.values(item);
    return { status, error: error && refusalOf(error, status) };
  });
}

/** Does one action, so that searches see it, and returns its status. */
export function writeOne(connection: Connection, action: string): Promise<number> {
  return retrying(async () => {
    const [{ status, error }] = await sendBulk(connection, [action], { refresh: true });
    if (error) throw error;
    return status;
  }, WRITE_PATIENCE);
}

/** Makes searches see all that is stored. */
export function refresh(connection: Connection, patience: Patience): Promise<void> {
  return retrying(async () => {
    const request = { method: "POST", path: `${connection.path}/_refresh` };
    const { _shards: shards } = await connection.send<{ _shards: ShardReport }>(request, patience.signal);
    // A replica that has no node is in the total too, and answers no search.
    checkShards({ ...shards, total: shards.successful + shards.failed });
  }, patience);
}
