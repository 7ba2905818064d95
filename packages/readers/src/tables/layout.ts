import type { Options } from "#csv";
import { parse } from "#csv/sync";
import type { ReadOptions } from "../read-options.js";
import { findHeader, type Header, hasContent, SAMPLE_ROWS } from "./header.js";
import { QuoteMender } from "./quotes.js";

/** How a table is laid out. */
export interface Layout extends Header {
  readonly delimiter: string;
  /** Whether all the rows looked at have the same number of cells, and more than one. */
  readonly isRegular: boolean;
}

/** On a tie the first wins: a comma is the likeliest to be there for another reason. */
const DELIMITERS = ["\t", ";", "|", ","];

/** How csv-parse reads a table. */
export function parserOptions(delimiter: string): Options {
  return {
    delimiter,
    record_delimiter: "\n",
    relax_column_count: true,
    relax_quotes: true,
    ltrim: /\S/.test(delimiter),
  };
}

/** A cell without its padding, and without the `="007"` that keeps a spreadsheet from dropping zeros. */
export function cleanCell(cell: string): string {
  const text = cell.trim();
  return text.startsWith('="') && text.endsWith('"') ? text.slice(2, -1) : text;
}

/** Works out a table's layout from its first lines. `usual` is the delimiter that its name suggests. */
export function detectLayout(sample: string, usual: string, options: ReadOptions): Layout {
  const declared = /^"?sep=(.)"?[,;\t ]*$/i.exec(sample.slice(0, sample.indexOf("\n")))?.[1];
  const isOneColumnOfDecimals = /^[^\n,;\t|]+(?:\n-?[\d.]+,\d+)+\s*$/.test(
    sample.slice(0, sample.indexOf("\n", 4096) >>> 0),
  );
  const given = options.delimiter ?? declared ?? (isOneColumnOfDecimals ? ";" : undefined);
  const readings = (given ? [given] : DELIMITERS).map((delimiter) => {
    const { rows, isProse } = sampleRows(sample, delimiter);
    if (declared) rows[0] = [];
    const widths = rows.filter(hasContent).map((row) => row.length);
    const count = (width: number): number => widths.filter((other) => other === width).length;
    const width = widths.reduce(
      (best, other) => (count(other) > count(best) || (count(other) === count(best) && other > best) ? other : best),
      0,
    );
    return { delimiter, rows, isProse, width, agreeing: width > 1 ? count(width) : 0, rowCount: widths.length };
  });
  const fallback = readings.find(({ delimiter }) => delimiter === usual) ?? readings[0];
  const isBetter = (a: typeof fallback, b: typeof fallback): boolean =>
    a.agreeing > b.agreeing || (a.agreeing === b.agreeing && a.agreeing > 0 && a.width > b.width);
  const best = readings.reduce((leader, reading) => (isBetter(reading, leader) ? reading : leader));
  const { delimiter, rows, isProse, width, agreeing, rowCount } = best.agreeing > 0 ? best : fallback;

  return {
    ...findHeader(rows, width, options.header, isProse),
    delimiter,
    isRegular: declared !== undefined || (agreeing === rowCount && rowCount > 1),
  };
}

function sampleRows(sample: string, delimiter: string): { rows: string[][]; isProse: boolean[] } {
  // The sample may end inside a quoted cell. A fault that is real is reported when the table is read.
  const options = { ...parserOptions(delimiter), skip_records_with_error: true, to: SAMPLE_ROWS, raw: true };
  const parsed: unknown = parse(new QuoteMender(delimiter).end(sample), options);
  const rows = parsed as { record: string[]; raw: string }[];
  return {
    rows: rows.map(({ record }) => record.map(cleanCell)),
    isProse: rows.map(({ record, raw }) => raw.split(`${delimiter} `).length >= record.length),
  };
}
