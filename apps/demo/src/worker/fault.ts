import { PatternSyntaxError, QuerySyntaxError } from "@termata/search";

/** Why something that was typed has no answer. */
export interface Fault {
  readonly message: string;
  /** The text that was typed, and where in it the fault is, if that is known. */
  readonly at?: { readonly text: string; readonly position: number };
}

/** An error as plain data, which keeps its position on the way out of a worker. */
export function toFault(error: unknown, text: string): Fault {
  if (error instanceof QuerySyntaxError || error instanceof PatternSyntaxError)
    return { message: error.reason, at: { text, position: error.position } };
  // The page has no options or flags to offer.
  return { message: (error as Error).message.replace(/, or (?:raise the \w+ option|pass --.*)/, "") };
}
