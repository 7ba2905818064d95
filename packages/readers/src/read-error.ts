/** A file is broken or ambiguous. The message is one line that names the file, the line and the cause. */
export class ReadError extends Error {
  override name = "ReadError";

  constructor(file: string, line: number | undefined, cause: string) {
    super(`${placeOf(file, line)}: ${cause}`);
  }
}

/** `file:line`, which also serves as the id of a row that has none. */
export function placeOf(file: string, line: number | undefined): string {
  return line === undefined ? file : `${file}:${line}`;
}
