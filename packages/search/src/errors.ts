import { LimitError } from "@termata/automaton";

/** A query is not well formed. */
export class QuerySyntaxError extends Error {
  override name = "QuerySyntaxError";
  /** The UTF-16 index in the query where the fault is. */
  readonly position: number;
  /** The message without the position. */
  readonly reason: string;

  constructor(reason: string, position: number) {
    super(`${reason} (at position ${position})`);
    this.reason = reason;
    this.position = position;
  }
}

/** A query has more clauses than `maxClauses`, as written or once its patterns are expanded. */
export class TooManyClausesError extends LimitError {
  override name = "TooManyClausesError";

  constructor(
    maximum: number,
    cause = "The query has too many clauses",
    wayOut = "Use a TermInSetQuery for many terms",
  ) {
    super("maxClauses", maximum, cause, wayOut);
  }
}
