import { ClusterError } from "./errors.js";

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

const TEMPORARY_STATUSES = [408, 429, 502, 503, 504];
/** A node that leaves in mid-request shows as one of these, under a status such as 500. */
const TEMPORARY_FAULT =
  /^(?:node_(?:closed|disconnected|not_connected)|connect_transport|no_shard_available|search_context_missing|shard_not_found|illegal_index_shard_state|rejected_execution)/;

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
