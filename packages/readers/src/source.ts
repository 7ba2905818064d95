import type { FieldOptions } from "@termata/search";
import type { DecimalMark } from "./values/numbers.js";

/** A file, or anything like one. It is read more than once, so that nothing needs to be held in memory. */
export interface Source {
  readonly name: string;
  /** Its length in bytes. */
  readonly size: number;
  /** Where a site would serve it: its path from the folder that was named. The default is its name. */
  readonly link?: string;
  /** Whether it was met in a folder, rather than asked for by name. */
  readonly isIncidental?: boolean;
  /** Whether it is a stream with no name to go by, such as standard input. */
  readonly isStream?: boolean;
  open(): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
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
  /** Where every value is text, as in a table: the decimal mark that its delimiter suggests, or `unknown`. */
  readonly decimalHint?: DecimalMark | "unknown";
  /** For a table, the names in its header. */
  readonly columns?: readonly string[];
  /** The line of a header that could as well be a row of data. */
  readonly doubtfulHeader?: number;
  /** The fields whose nature it knows, such as a page's title. */
  readonly fields?: ReadonlyMap<string, FieldOptions>;
  /** The rows, a batch at a time. */
  rows(): AsyncIterable<Row[]> | Iterable<Row[]>;
}

/** The extension of a file's name, in lower case, and without a `.gz` after it. */
export function extensionOf({ name }: Source): string {
  return /\.([^./\\]+?)(?:\.gz)?$/i.exec(name)?.[1].trim().toLowerCase() ?? "";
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

/** The chunks of a stream. Not every browser can iterate one itself. */
export async function* chunksOf<T>(stream: ReadableStream<T>): AsyncGenerator<T> {
  const reader = stream.getReader();
  try {
    for (let read = await reader.read(); !read.done; read = await reader.read()) yield read.value;
  } finally {
    reader.cancel().catch(() => undefined);
  }
}
