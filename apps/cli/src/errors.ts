import { getSystemErrorMap } from "node:util";

/** A syntax error in something that the user typed, which can be shown with a caret. */
export class TypedTextError extends Error {
  readonly text: string;
  readonly position: number;

  constructor(reason: string, text: string, position: number) {
    super(`${reason} (at position ${position})`);
    this.text = text;
    this.position = position;
  }
}

/** What went wrong with `path`, in the system's words and without its codes. */
export function fileError(path: string, error: unknown): Error {
  const { errno, message } = error as NodeJS.ErrnoException;
  const cause = (errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1]) ?? message;
  return new Error(`${path}: ${cause}`, { cause: error });
}
