import type { Id } from "@termata/search";

/** The cluster could not be reached, refused a request, or answered only in part. */
export class ClusterError extends Error {
  override name = "ClusterError";
  /** Whether the same call may succeed later, as after a 429 or a lost node. The engine has retried it already. */
  readonly isTemporary: boolean;
  /** The HTTP status of a refusal. */
  readonly status: number | undefined;
  /** What the cluster calls a refusal, such as `index_not_found_exception`. */
  readonly type: string | undefined;

  constructor(
    message: string,
    details: { isTemporary?: boolean; status?: number; type?: string; cause?: unknown } = {},
  ) {
    super(message, details);
    this.isTemporary = details.isTemporary ?? false;
    this.status = details.status;
    this.type = details.type;
  }
}

/** A document that `addAll` read and could not store. */
export interface Failure {
  /** Its place among the documents, from 0. */
  readonly index: number;
  /** Missing where it has no valid id. */
  readonly id: Id | undefined;
  readonly error: Error;
}

const FAILURES_IN_A_MESSAGE = 10;

/** `addAll` could not store some documents. The others of the first `read` are stored, and searches see them. */
export class NotStoredError extends Error {
  override name = "NotStoredError";
  /** In the order of the documents. */
  readonly failures: readonly Failure[];
  /** How many documents were taken from the source. Where `addAll` gave up, the rest were not. */
  readonly read: number;

  constructor(failures: readonly Failure[], read: number, isSourceSpent: boolean, cause: unknown) {
    const lines = [
      `Of ${read} documents read, ${failures.length} could not be stored${isSourceSpent ? "" : ", and no more were read"}:`,
      ...failures
        .slice(0, FAILURES_IN_A_MESSAGE)
        .map(({ index, id, error }) => `${id === undefined ? `index ${index}` : JSON.stringify(id)}: ${error.message}`),
    ];
    if (failures.length > FAILURES_IN_A_MESSAGE) lines.push("The error's failures list the rest.");
    super(lines.join("\n  "), { cause });
    this.failures = failures;
    this.read = read;
  }
}
