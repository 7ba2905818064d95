import type { FieldOptions } from "@termata/search";

/** The ways to read a file. `text` makes one document of it, and `lines` one of each line. */
export const FORMATS = ["jsonl", "json", "csv", "tsv", "text", "lines"] as const;
export type Format = (typeof FORMATS)[number];

/** A file, or anything like one. It is read more than once, so that nothing needs to be held in memory. */
export interface Source {
  readonly name: string;
  /** Its length in bytes. */
  readonly size: number;
  /** Whether it was met in a folder, rather than asked for by name. */
  readonly isIncidental?: boolean;
  /** Whether it is a stream with no name to go by, such as standard input. */
  readonly isStream?: boolean;
  open(): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

/** Turns bytes into text, piece by piece. Called with nothing, it gives what it still holds. */
export type Decoder = (bytes?: Uint8Array) => string;

/** What overrides the guesses. */
export interface ReadOptions {
  readonly format?: Format;
  /** For files with no byte-order mark. */
  readonly encoding?: string;
  readonly delimiter?: string;
  readonly decimal?: "." | ",";
  /** Whether a table's first row names its columns. */
  readonly header?: boolean;
  /** The column that identifies a row. The default is `id`, in any case. */
  readonly id?: string;
  /** Whether to index the id too. */
  readonly searchesId?: boolean;
  /** Index only these fields. */
  readonly only?: readonly string[];
  readonly types?: ReadonlyMap<string, NonNullable<FieldOptions["type"]>>;
  /** Supplies the encodings that `TextDecoder` lacks. */
  readonly otherDecoder?: (encoding: string) => Decoder | undefined;
  /** Gets one line about each thing that was guessed or worked around. */
  readonly onNote?: (note: string) => void;
}

/** A record, and the line of its file where it begins. In a JSON array that is its place, from 1. */
export interface Row {
  /** Missing where the whole file is one record. */
  readonly line?: number;
  readonly record: Record<string, unknown>;
}

/** A file that is understood well enough to be read, any number of times. */
export interface RowSource {
  readonly name: string;
  /** For a table, whose cells are all text: the decimal mark that its delimiter suggests, or `unknown`. */
  readonly decimalHint?: "." | "," | "unknown";
  /** For a table, the names in its header. */
  readonly columns?: readonly string[];
  /** The rows, a batch at a time. */
  rows(): AsyncIterable<Row[]> | Iterable<Row[]>;
}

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

/** Whether two names are the same but for case, accents' encoding, and spaces, hyphens or underscores. */
export function sameName(a: string, b: string): boolean {
  const [left, right] = [a, b].map((name) =>
    name
      .normalize()
      .trim()
      .toLowerCase()
      .replace(/[\s_-]+/g, " "),
  );
  return left === right;
}

/** The first bytes of `source`: `length` of them, or all that it has. */
export async function headOf(source: Source, length: number): Promise<Uint8Array> {
  const head = new Uint8Array(length);
  let filled = 0;
  for await (const chunk of source.open()) {
    head.set(chunk.subarray(0, length - filled), filled);
    filled = Math.min(length, filled + chunk.length);
    if (filled === length) break;
  }
  return head.subarray(0, filled);
}
