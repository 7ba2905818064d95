import { datesIn } from "../values/dates.js";
import { isNumber } from "../values/numbers.js";

type Cells = readonly string[];

/** Where a table begins, and what its columns are called. */
export interface Header {
  /** The rows before the first one of data: a `sep=` line, a title, empty rows and the header. */
  readonly rowsToSkip: number;
  readonly columns: Cells;
  /** Whether the row that names the columns could as well be data, for all that its cells show. */
  readonly mayBeData: boolean;
  /** Whether a title stands right above that row, and so could be the true header. */
  readonly hasCloseTitle: boolean;
}

/** How many rows are looked at to find a table's layout. */
export const SAMPLE_ROWS = 200;

/**
 * Finds the header among the first `rows` of a table that is `width` cells wide. `isProse` says which rows were written
 * with a space after each delimiter.
 */
export function findHeader(
  rows: readonly Cells[],
  width: number,
  isDeclared: boolean | undefined,
  isProse: readonly boolean[] = [],
): Header {
  const first = findFirstRow(rows, width, isProse);
  const cells = rows[first] ?? [];
  const hasHeader = isDeclared ?? !isFigure(cells[0] ?? "");
  return {
    rowsToSkip: hasHeader ? first + 1 : first,
    columns: nameColumns(hasHeader ? cells : Array.from({ length: width }, () => "")),
    mayBeData: hasHeader && isDeclared === undefined && !isPlainlyHeader(rows, first),
    hasCloseTitle: hasContent(rows[first - 1] ?? []),
  };
}

/** What to say of a header at `place` that could as well be data. */
export function headerNote(place: string): string {
  return `${place}: this row is read as a header; if it is data, pass --no-header or --format lines`;
}

/** Whether any cell of `row` is filled. */
export function hasContent(row: Cells): boolean {
  return row.some((cell) => cell !== "");
}

/** A number, a date, a time or a code of digits. */
function isFigure(cell: string): boolean {
  return /^[\d\s.,:/-]*\d$/.test(cell) || isNumber(cell) || datesIn(cell) !== undefined;
}

function hasId(row: Cells): boolean {
  return row.some((cell) => /^id$/i.test(cell));
}

function isPlainlyHeader(rows: readonly Cells[], index: number): boolean {
  const row = rows[index] ?? [];
  return hasId(row) || (!row.some(isFigure) && (rows[index + 1] ?? []).some(isFigure));
}

/** The first row of the table itself, below any title. */
function findFirstRow(rows: readonly Cells[], width: number, isProse: readonly boolean[]): number {
  const filled = (row: Cells): number => row.findLastIndex((cell) => cell !== "") + 1;
  const widest = Math.min(width, Math.max(...rows.map(filled)));
  const isTitle = (row: Cells, i: number): boolean => {
    if (filled(row) < Math.min(widest, 2)) return true;
    const next = rows.findIndex((other, j) => j > i && filled(other) >= widest);
    if (next < 0) return false;
    const isSetApart = !rows.slice(i, next).every(hasContent);
    // Such as `Printed:,2024-01-01`.
    const isCaption = row.some((cell) => isFigure(cell) || cell.endsWith(":")) && !rows[next].some(isFigure);
    if (filled(row) >= widest) return isSetApart && isCaption && !isFigure(row[0]);
    // A narrow row may also be a header that leaves its last column unnamed, which must not be passed over.
    const lacksOneName = row.length === width && filled(row) === width - 1 && !/^id$/i.test(rows[next][0]);
    // Or a header over rows with a delimiter that nobody quoted, unless it reads as `Menu, March` does.
    const mayLackQuotes = row.length < width && !(isProse[i] && !isProse[next]) && !hasId(rows[next]);
    return isSetApart || isCaption || (!lacksOneName && !mayLackQuotes && isPlainlyHeader(rows, next));
  };
  return Math.max(
    rows.findIndex((row, i) => !isTitle(row, i)),
    0,
  );
}

/** Distinct names in lower case, with single spaces. */
function nameColumns(header: Cells): string[] {
  const names = new Set<string>();
  for (const [i, cell] of header.entries()) {
    const base = cell.toLowerCase().replace(/\s+/g, " ") || `column ${i + 1}`;
    let name = base;
    for (let copy = 2; names.has(name); copy++) name = `${base} ${copy}`;
    names.add(name);
  }
  return [...names];
}
