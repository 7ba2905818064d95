import { CsvError, parse } from "#csv";
import { ReadError } from "../read-error.js";
import type { Row, RowSource } from "../source.js";
import type { TextFile } from "../text/text-file.js";
import { cleanCell, type Layout, parserOptions } from "./layout.js";
import { QuoteMender } from "./quotes.js";

/** Each row of a CSV or TSV file as a document, without its empty cells. */
export function readTable(file: TextFile, layout: Layout): RowSource {
  const decimalHint = layout.delimiter === "," ? "." : layout.delimiter === ";" ? "," : "unknown";
  const { columns, mayBeData, rowsToSkip } = layout;
  const doubtfulHeader = mayBeData ? rowsToSkip : undefined;
  return { name: file.name, decimalHint, columns, doubtfulHeader, rows: () => tableRows(file, layout) };
}

async function* tableRows(file: TextFile, { delimiter, rowsToSkip, columns }: Layout): AsyncGenerator<Row[]> {
  const parser = parse(parserOptions(delimiter));
  const quotes = new QuoteMender(delimiter);
  let parsed: string[][] = [];
  let rowCount = 0;
  let nextLine = 1;
  parser.on("data", (cells: string[]) => parsed.push(cells));
  const ended = new Promise<unknown>((resolve) => parser.on("end", resolve).on("error", resolve));

  const takeRows = (): Row[] => {
    const rows: Row[] = [];
    for (const cells of parsed) {
      const line = nextLine++;
      for (const cell of cells) if (cell.includes("\n")) nextLine += cell.split("\n").length - 1;
      if (rowCount++ < rowsToSkip || isFence(cells)) continue;
      const filled = cells.map((cell, i) => [columns[i], cleanCell(cell)]).filter(([, cell]) => cell !== "");
      if (filled.some(([column]) => column === undefined)) {
        const cause = `this row has ${cells.length} cells, but the header has ${columns.length}`;
        throw new ReadError(
          file.name,
          line,
          `${cause}; quote the cells that hold ${JSON.stringify(delimiter)}, or pass --delimiter`,
        );
      }
      if (filled.length > 0) rows.push({ line, record: Object.fromEntries(filled) });
    }
    parsed = [];
    return rows;
  };

  for await (const piece of file.pieces()) {
    const error = await new Promise((resolve) => parser.write(quotes.next(piece.normalize()), resolve));
    if (error) break;
    yield takeRows();
  }
  parser.end(quotes.end());
  const error = await ended;
  yield takeRows();
  if (!error) return;
  const isUnclosed = error instanceof CsvError && error.code === "CSV_QUOTE_NOT_CLOSED";
  throw new ReadError(
    file.name,
    nextLine,
    isUnclosed ? "a quote opens in this row and never closes" : (error as Error).message,
  );
}

/** The line that closes a table copied out of Markdown. The one that opens it passes for a title. */
function isFence(cells: readonly string[]): boolean {
  return cells.length === 1 && cells[0].trim() === "```";
}
