import type { FieldOptions } from "@termata/search";
import type { DateOrder } from "./values/dates.js";
import type { DecimalMark } from "./values/numbers.js";

/** The ways to read a file. `text` makes one document of it, and `lines` one of each line. */
export const FORMATS = ["jsonl", "json", "csv", "tsv", "html", "markdown", "text", "lines"] as const;

/** One of `FORMATS`. */
export type Format = (typeof FORMATS)[number];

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
