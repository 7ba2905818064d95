import type { FieldOptions } from "@termata/search";
import type { DateOrder } from "./values/dates.js";
import type { DecimalMark } from "./values/numbers.js";

/** The ways to read a file. `text` makes one document of it, and `lines` one of each line. */
export const FORMATS = ["jsonl", "json", "csv", "tsv", "html", "markdown", "text", "lines"] as const;
export type Format = (typeof FORMATS)[number];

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

/** Turns bytes into text, piece by piece. Called with nothing, it gives what it still holds. */
export type Decoder = (bytes?: Uint8Array) => string;

/** What a search is about to do with a field, which says more about its values than they may themselves. */
export interface FieldUse {
  readonly name: string;
  /** The first two are ranges and comparisons, by what their bounds are. */
  readonly kind: "dates" | "numbers" | "sort" | "facet";
}

/** What overrides the guesses. */
export interface ReadOptions {
  readonly format?: Format;
  /** For files with no byte-order mark. */
  readonly encoding?: string;
  readonly delimiter?: string;
  readonly decimal?: DecimalMark;
  readonly dateOrder?: DateOrder;
  /** Whether each heading of a page begins a document. */
  readonly sections?: boolean;
  /** Whether a table's first row names its columns. */
  readonly header?: boolean;
  /** The column that identifies a row. The default is `id`, in any case. */
  readonly id?: string;
  /** Whether to index the id too. */
  readonly searchesId?: boolean;
  /** Index only these fields. */
  readonly only?: readonly string[];
  readonly types?: ReadonlyMap<string, NonNullable<FieldOptions["type"]>>;
  readonly uses?: readonly FieldUse[];
  /** Whether every field of short texts should be ready for sorts and facets, though no use asks for that yet. */
  readonly keepsShortValues?: boolean;
  /** What a gzip file or a workbook may unpack to, in place of the limit that goes by its size. */
  readonly maxUnpackedBytes?: number;
  /** Supplies the code pages that `TextDecoder` lacks, in whole or in part. */
  readonly betterDecoder?: (encoding: string) => Promise<Decoder | undefined>;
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

/** A name without its case, its accents' encoding, and the difference between spaces, hyphens and underscores. */
export function looseName(name: string): string {
  return name
    .normalize()
    .trim()
    .toLowerCase()
    .replace(/[\s_-]+/g, " ");
}

/** Whether two names have the same `looseName`. */
export function sameName(a: string, b: string): boolean {
  return looseName(a) === looseName(b);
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
