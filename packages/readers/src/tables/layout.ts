import type { Options } from "#csv";
import { parse } from "#csv/sync";
import type { ReadOptions } from "../source.js";
import { numberIn } from "./numbers.js";

/** How a table is laid out. */
export interface Layout {
  readonly delimiter: string;
  /** The rows before the first one of data: a `sep=` line, a title, empty rows and the header. */
  readonly rowsToSkip: number;
  readonly columns: readonly string[];
  /** Whether all the rows looked at have the same number of cells, and more than one. */
  readonly isRegular: boolean;
}

/** On a tie the first wins: a comma is the likeliest to be there for another reason. */
const DELIMITERS = ["\t", ";", "|", ","];
const SAMPLE_ROWS = 200;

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
  const given = options.delimiter ?? declared;
  const readings = (given ? [given] : DELIMITERS).map((delimiter) => {
    const rows = sampleRows(sample, delimiter);
    if (declared) rows[0] = [];
    const widths = rows.filter(hasContent).map((row) => row.length);
    const count = (width: number): number => widths.filter((other) => other === width).length;
    const width = widths.reduce(
      (best, other) => (count(other) > count(best) || (count(other) === count(best) && other > best) ? other : best),
      0,
    );
    return { delimiter, rows, width, agreeing: width > 1 ? count(width) : 0, rowCount: widths.length };
  });
  const fallback = readings.find(({ delimiter }) => delimiter === usual) ?? readings[0];
  const isBetter = (a: typeof fallback, b: typeof fallback): boolean =>
    a.agreeing > b.agreeing || (a.agreeing === b.agreeing && a.agreeing > 0 && a.width > b.width);
  const best = readings.reduce((leader, reading) => (isBetter(reading, leader) ? reading : leader));
  const { delimiter, rows, width, agreeing, rowCount } = best.agreeing > 0 ? best : fallback;

  const first = findFirstRow(rows, width);
  const hasHeader = options.header ?? !isNumber(rows[first]?.[0] ?? "");
  return {
    delimiter,
    rowsToSkip: hasHeader ? first + 1 : first,
    columns: nameColumns(hasHeader ? (rows[first] ?? []) : Array.from({ length: width }, () => "")),
    isRegular: declared !== undefined || (agreeing === rowCount && rowCount > 1),
  };
}

function sampleRows(sample: string, delimiter: string): string[][] {
  // The sample may end inside a quoted cell. A fault that is real is reported when the table is read.
  const rows: string[][] = parse(sample, {
    ...parserOptions(delimiter),
    skip_records_with_error: true,
    to: SAMPLE_ROWS,
  });
  return rows.map((row) => row.map(cleanCell));
}

function hasContent(row: readonly string[]): boolean {
  return row.some((cell) => cell !== "");
}

function isNumber(cell: string): boolean {
  return (numberIn(cell, ".") ?? numberIn(cell, ",")) !== undefined;
}

/** The first row of the table itself, below any title. */
function findFirstRow(rows: readonly string[][], width: number): number {
  const filled = (row: readonly string[]): number => row.findLastIndex((cell) => cell !== "") + 1;
  const widest = Math.min(width, Math.max(...rows.map(filled)));
  const first = rows.findIndex((row, i) => {
    if (filled(row) >= widest) return true;
    if (filled(row) <= 1) return false;
    // A narrow row may be a title with a comma in it, or a header that is too short, which must not be passed over.
    const wide = rows.findIndex((other, j) => j > i && filled(other) >= widest);
    const isSetApart = rows.slice(i, wide).some((other) => !hasContent(other));
    const isAboveHeader =
      rows[wide]?.every((cell) => !isNumber(cell)) && (rows[wide + 1]?.some(isNumber) || /^id$/i.test(rows[wide][0]));
    return !isSetApart && !isAboveHeader;
  });
  return Math.max(first, 0);
}

/** Distinct names in lower case, with single spaces. */
function nameColumns(header: readonly string[]): string[] {
  const names = new Set<string>();
  for (const [i, cell] of header.entries()) {
    const base = cell.toLowerCase().replace(/\s+/g, " ") || `column ${i + 1}`;
    let name = base;
    for (let copy = 2; names.has(name); copy++) name = `${base} ${copy}`;
    names.add(name);
  }
  return [...names];
}
