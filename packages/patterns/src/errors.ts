/** A pattern is not well formed, or asks for what an automaton cannot express. */
export class PatternSyntaxError extends Error {
  override name = "PatternSyntaxError";
  /** The UTF-16 index in the pattern where the fault is. */
  readonly position: number;
  /** The message without the position. */
  readonly reason: string;

  constructor(reason: string, position: number) {
    super(`${reason} (at position ${position})`);
    this.reason = reason;
    this.position = position;
  }
}
